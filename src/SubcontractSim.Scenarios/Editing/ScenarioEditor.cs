using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>Changes a scenario that has been read. It never touches the disk, and threads may share it.</summary>
public sealed class ScenarioEditor
{
    private const string SettingSource = "control";
    private const int MaxChangesSuspected = 20;

    private readonly ScenarioFile _file;
    private readonly Func<Scenario, string?> _findExcess;
    private readonly ControlLister _lister;
    private readonly int _listed;
    private readonly List<ControlGroup> _groups;
    private readonly OrderedDictionary<string, Control> _controls = [];
    private readonly HashSet<string> _ownNotices;

    /// <param name="scenario">The scenario that was read from the file.</param>
    /// <param name="findExcess">Says why a valid scenario is too large for the caller, or returns null.</param>
    public ScenarioEditor(ScenarioFile file, Scenario scenario, Func<Scenario, string?> findExcess)
    {
        _file = file;
        _findExcess = findExcess;
        _listed = scenario.ListedNames.Count();
        _lister = new ControlLister(file.Root, scenario);
        _groups = _lister.ListGroups();
        foreach (var control in _groups.SelectMany(group => group.Controls))
        {
            _controls.TryAdd(control.Id, control);
        }

        var unchanged = file.WithSettings([]);
        unchanged.ReadScenario();
        _ownNotices = [.. unchanged.Notices.Except(unchanged.Caveats).Select(WithoutLocation)];
    }

    /// <summary>Tighter limits on the market's size. Null if only the usual limits of a scenario file apply.</summary>
    public SizeLimits? SizeLimits { get; init; }

    /// <exception cref="EditException">The scenario would not be valid, or would be too large.</exception>
    public EditedScenario Apply(IReadOnlyList<Change> changes, CancellationToken cancellation)
    {
        try
        {
            return Read(changes);
        }
        catch (InputException error)
        {
            var errors = error.Problems.Select(ToControlError).ToList();
            var lacksAControl = errors.Exists(found => found.Id is null);
            var suspect = lacksAControl ? FindBreakingChange(changes, cancellation) : null;
            throw new EditException([.. errors.Select(found => WithLabel(found with { Id = found.Id ?? suspect }))]);
        }
        catch (EditException error)
        {
            throw new EditException([.. error.Errors.Select(WithLabel)]);
        }
    }

    private static string LocationOfControl(string id) => $"{SettingSource} {id}: ";

    /// <summary>PATH=VALUE cannot hold a type's name with '=' in it, so the whole population is then set.</summary>
    private static List<Setting> WithWritablePaths(List<Setting> settings, MapNode root)
    {
        static bool IsOfPopulation(Setting setting) => Paths.IsPrefix("population", setting.Path);

        if (!settings.Exists(setting => IsOfPopulation(setting) && setting.Path.Contains('=')))
        {
            return settings;
        }

        var population = new Setting("population", YamlWriter.Inline(root.Find("population")!.Value));
        return [.. settings.Where(setting => !IsOfPopulation(setting)), population];
    }

    private EditedScenario Read(IEnumerable<Change> changes)
    {
        var values = new ControlValues(_controls, _lister.CreateBalancer());
        foreach (var change in changes)
        {
            values.Apply(change);
        }

        if (values.Errors is [_, ..] errors)
        {
            throw new EditException(errors);
        }

        var counts = _controls.Keys.Where(SizeLimits.CountsAgents).ToList();
        if (SizeLimits?.FindError(values, counts, _listed) is { } tooLarge)
        {
            throw new EditException([tooLarge]);
        }

        var settings = values.ToSettings().ConvertAll(setting => setting with { GivenBy = SettingSource });
        var file = _file.WithSettings(settings);
        var scenario = file.ReadScenario();
        if (_findExcess(scenario) is { } excess)
        {
            throw new InputException(excess);
        }

        return new EditedScenario(file.Root)
        {
            Scenario = scenario,
            Settings = [.. _file.Settings, .. WithWritablePaths(settings, file.Root)],
            Groups = _groups.ConvertAll(group => WithValues(group, values, scenario)),
            Notices = [.. DescribePolicyChange(values), .. file.Notices.Select(WithoutLocation).Except(_ownNotices)],
        };
    }

    private static IEnumerable<string> DescribePolicyChange(ControlValues values)
    {
        if (values.IsPivotal && values.ChosenPolicy != Policy.Exact.Name)
        {
            yield return $"Pivotal pricing has changed the policy from {values.ChosenPolicy} to exact. "
                + "To compare pricings alone, choose exact under the other pricing too.";
        }
    }

    private ControlGroup WithValues(ControlGroup group, ControlValues values, Scenario scenario) =>
        group with
        {
            Controls = [.. group.Controls.Select(control => WithValue(control, values, scenario))],
        };

    private Control WithValue(Control control, ControlValues values, Scenario scenario)
    {
        // Unless the rounds are given, they follow from the learners.
        var text = control.Id == TermKeys.Rounds.Name ? $"{scenario.Terms.Rounds}" : values.TextOf(control.Id);
        if (control.Id == ScenarioReader.PolicyKey.Name && values.IsPivotal)
        {
            var reason = $"Pivotal pricing needs exact. With another pricing, the policy is {values.ChosenPolicy}.";
            return control with { Value = text, WhyFixed = reason };
        }

        // The value of a control that does not apply has not been checked.
        if (control.Slider is null || !values.Applies(control) || Numeral.ParseAnyForm(text) is not { } number)
        {
            return control with { Value = text };
        }

        var slider = control.Slider.Holding(number);
        if (SizeLimits is not null && SizeLimits.CountsAgents(control.Id))
        {
            slider = slider with { Max = Math.Min(slider.Max, SizeLimits.Agents - _listed) };
        }

        return control with
        {
            Value = text,
            Slider = slider,
        };
    }

    /// <summary>Starts an error with its control's label, in place of the path that a reader gives.</summary>
    private ControlError WithLabel(ControlError error)
    {
        if (error.Id is null)
        {
            return error;
        }

        var message = error.Message;
        var pathEnd = message.StartsWith($"{error.Id}: ", StringComparison.Ordinal)
            ? error.Id.Length
            : message.IndexOf(": ", StringComparison.Ordinal);
        if (pathEnd > 0 && ScenarioReader.Shape.Names.Contains(message[..pathEnd].Split('.')[0]))
        {
            message = message[(pathEnd + 1)..].TrimStart();
        }

        return error with
        {
            Message = $"{_controls[error.Id].Label}: {message}",
        };
    }

    /// <summary>
    /// For an error that involves several values, finds the control whose change made the scenario invalid.
    /// </summary>
    private string? FindBreakingChange(IReadOnlyList<Change> changes, CancellationToken cancellation)
    {
        for (var kept = changes.Count - 1; kept >= Math.Max(0, changes.Count - MaxChangesSuspected); kept--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsValid(changes.Take(kept)))
            {
                return changes[kept].Id;
            }
        }

        return null;
    }

    private bool IsValid(IEnumerable<Change> changes)
    {
        try
        {
            Read(changes);
            return true;
        }
        catch (Exception error) when (error is InputException or EditException)
        {
            return false;
        }
    }

    private ControlError ToControlError(Message problem) => new(ControlOf(problem), WithoutLocation(problem));

    private string? ControlOf(Message problem)
    {
        var text = problem.ToString();
        return _controls.Keys.FirstOrDefault(id => text.StartsWith(LocationOfControl(id), StringComparison.Ordinal));
    }

    /// <summary>
    /// Drops the error's line number, which would mislead because the file does not hold the changed values.
    /// </summary>
    private string WithoutLocation(Message problem)
    {
        var text = problem.ToString();
        if (ControlOf(problem) is { } id)
        {
            return text[LocationOfControl(id).Length..];
        }

        var source = _file.Root.At.Source;
        if (!text.StartsWith($"{source}:", StringComparison.Ordinal))
        {
            return text;
        }

        var locationEnd = text.IndexOf(": ", source.Length, StringComparison.Ordinal);
        return text[(locationEnd + 1)..].TrimStart();
    }
}

using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>Changes a scenario that has been read. It never touches the disk, and threads may share it.</summary>
public sealed class ScenarioEditor
{
    private const string SettingSource = "control";
    private const int MaxChangesSuspected = 20;

    private readonly ScenarioFile _file;
    private readonly Func<Scenario, string?> _findExcess;
    private readonly ControlLister _lister;
    private readonly List<ControlGroup> _groups;
    private readonly OrderedDictionary<string, Control> _controls = [];
    private readonly HashSet<string> _ownNotices;

    /// <param name="scenario">What the file was read as.</param>
    /// <param name="findExcess">Says why a valid scenario is too large for the caller, or returns null.</param>
    public ScenarioEditor(ScenarioFile file, Scenario scenario, Func<Scenario, string?> findExcess)
    {
        _file = file;
        _findExcess = findExcess;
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
            throw new EditException([.. errors.Select(found => found with { Id = found.Id ?? suspect })]);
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
            Notices = [.. file.Notices.Select(WithoutLocation).Except(_ownNotices)],
        };
    }

    private static ControlGroup WithValues(ControlGroup group, ControlValues values, Scenario scenario)
    {
        // Unless the rounds and the policy are given, they follow from the learners and the pricing.
        string ValueOf(string id) =>
            id switch
            {
                "rounds" => $"{scenario.Terms.Rounds}",
                "policy" => scenario.Policy.Name,
                _ => values.ValueOf(id),
            };

        var controls = group.Controls.Where(values.Applies);
        return group with { Controls = [.. controls.Select(control => control with { Value = ValueOf(control.Id) })] };
    }

    /// <summary>The control whose change followed the last valid scenario, for an error that spans values.</summary>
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

    /// <summary>A line of the file would mislead, since the file does not hold the changed values.</summary>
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

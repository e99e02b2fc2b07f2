using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the keys of a study that say how it is judged, and change no run.</summary>
/// <param name="metrics">The names of all the study's metrics.</param>
/// <param name="whyUndefined">Gives the reason why a metric is undefined in every run, or else null.</param>
internal sealed class JudgingReader(
    Fields study,
    StudyPlan plan,
    IReadOnlyList<string> metrics,
    Func<string, string?> whyUndefined
)
{
    private const int MaxLimits = 10;
    private const int MaxLabelLength = 200;

    private static readonly Key Min = new("min", FractionShape.Signed);
    private static readonly Key Max = new("max", FractionShape.Signed);
    private static readonly MapShape Range = new(Min, Max);
    private static readonly Key Maximize = new(
        "maximize",
        new TextShape(),
        "The metric whose greatest mean marks the best point."
    );
    private static readonly Key Minimize = new(
        "minimize",
        new TextShape(),
        "The metric whose least mean marks the best point."
    );
    private static readonly Key SubjectTo = new(
        "subject-to",
        new NamesShape(Range, Most: MaxLimits),
        "Limits on the means of metrics."
    );
    private static readonly Key Labels = new(
        "labels",
        new NamesShape(new TextShape()),
        "What pages call varied paths and metrics."
    );

    private static readonly Key Choose = new(
        "choose",
        new Either(new ListShape(new TextShape()), new TextShape()),
        "The varied paths that are yours to decide, and policy if that is. The other axes are circumstances."
    );

    private static readonly Key Baseline = new(
        "baseline",
        StudyReader.PolicyShape,
        "Judges every other policy by its gain over this one."
    );

    public static IReadOnlyList<Key> Keys { get; } = [Maximize, Minimize, SubjectTo, Labels, Choose, Baseline];

    public Judging Read() =>
        new(ReadGoal(), ReadLimits(), ReadLabels()) { Choose = ReadChoices(), Baseline = ReadBaseline() };

    /// <summary>
    /// The known spelling of a name. An unknown name is reported, with the nearest known name as a suggestion.
    /// </summary>
    private static string? Resolve(string name, Value written, IReadOnlyList<string> known)
    {
        var match = known.FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (match is null)
        {
            written.Reject($"This study has no {Wording.Quote(name)}. {Wording.Suggest(name, known)}");
        }

        return match;
    }

    private string? ResolveMetric(string name, Value written)
    {
        var metric = Resolve(name, written, metrics);
        if (metric is not null && whyUndefined(metric) is { } reason)
        {
            written.Reject($"No run of this study has {Wording.Quote(metric)}, because {reason}. Name another metric.");
        }

        return metric;
    }

    private Goal? ReadGoal()
    {
        var minimizes = study[Minimize].IsGiven;
        if (minimizes)
        {
            study[Maximize]
                .Reject("A study has one goal. Keep 'maximize' or 'minimize', and put the other under 'subject-to'.");
        }

        var written = study[minimizes ? Minimize : Maximize];
        return written.Text() is { } name && ResolveMetric(name, written) is { } metric
            ? new Goal(metric, minimizes)
            : null;
    }

    private List<string>? ReadChoices()
    {
        if (!study[Choose].IsGiven)
        {
            return null;
        }

        RejectUnlessWholeGrid(study[Choose]);
        List<string> known = [.. plan.Axes.SelectMany(axis => axis.Paths), Judging.PolicyChoice];
        var choices = new List<string>();
        foreach (var item in study[Choose].Items())
        {
            if (item.Text() is not { } name)
            {
                continue;
            }

            if (known.Find(path => path.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } path)
            {
                choices.Add(path);
                continue;
            }

            item.Reject(
                $"{Wording.Quote(name)} is not varied, so there is nothing to choose. {Wording.Suggest(name, known)}"
            );
        }

        if (choices is [Judging.PolicyChoice] && plan.Policies.Count == 1)
        {
            study[Choose]
                .Reject("There is only one policy, so there is nothing to choose. List more in study.policies.");
        }

        return choices;
    }

    private string? ReadBaseline()
    {
        var written = study[Baseline];
        RejectUnlessWholeGrid(written);
        if (plan.Policies.Count < 2)
        {
            written.Reject("A baseline is set against other policies. List it and them in study.policies.");
            return null;
        }

        return written.OneOf(plan.Policies, policy => policy.Name, " It must be in study.policies.")?.Name;
    }

    private void RejectUnlessWholeGrid(Value written)
    {
        if (plan.Replications.BestWithin is not null)
        {
            written.Reject(
                "'best-within' drops points by their plain figure, to find the one best of all. "
                    + "Give a count of replications or a 'precision', or remove this key."
            );
        }

        if (plan.Design is not null)
        {
            written.Reject("'sensitivity' ranks inputs and names no best point. Use 'vary', or remove this key.");
        }
    }

    private List<Limit> ReadLimits()
    {
        var written = study[SubjectTo];
        var entries = written.Entries();
        if (entries.Count > MaxLimits)
        {
            written.Reject($"There may be {MaxLimits} limits, and there are {Wording.Count(entries.Count)}.");
            return [];
        }

        if (entries.Count > 0 && plan.Replications.BestWithin is not null)
        {
            written.Reject(
                "'best-within' drops points by one figure, so it may drop the best one within these limits. "
                    + "Give a count of replications or a 'precision'."
            );
        }

        if (entries.Count > 0 && plan.Design is not null)
        {
            written.Reject(
                "Sampled ranges name no best point, so there is nothing to limit. Remove this, or use 'vary'."
            );
        }

        return [.. entries.Select(ReadLimit).OfType<Limit>()];
    }

    private Limit? ReadLimit(NamedValue entry)
    {
        var fields = entry.Value.Fields(Range);
        var min = fields.Number(Min);
        var max = fields.Number(Max);
        if (fields.Lacks(Min) && fields.Lacks(Max))
        {
            entry.Value.Reject("Give a 'min', a 'max' or both.");
        }
        else if (min > max)
        {
            entry.Value.Reject("'min' is above 'max'. Swap them.");
        }

        return ResolveMetric(entry.Name, entry.Value) is { } metric ? new Limit(metric, min, max) : null;
    }

    private Dictionary<string, string> ReadLabels()
    {
        List<string> names = [.. plan.Axes.SelectMany(axis => axis.Paths), .. metrics];
        var labels = new Dictionary<string, string>();
        foreach (var (typed, written) in study[Labels].Entries())
        {
            if (Resolve(typed, written, names) is not { } name || written.Text() is not { } label)
            {
                continue;
            }

            if (label.Length > MaxLabelLength)
            {
                written.Reject($"A label may have {MaxLabelLength} characters.");
            }

            labels[name] = label;
        }

        return labels;
    }
}

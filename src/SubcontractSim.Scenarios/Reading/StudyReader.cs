using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the <c>study</c> section, and the scenario at every point of its grid.</summary>
internal sealed class StudyReader(MapNode root, ScenarioReader scenarios, Problems problems)
{
    internal static readonly string[] Keys = ["replications", "policies", "vary", "together"];

    private const int DefaultReplications = 100;

    public static Fields CheckKeys(MapNode root, Problems problems) =>
        new Value(root.Find("study")?.Value, "study", problems).Fields(Keys);

    /// <exception cref="InputException">The section's own errors leave no grid to check.</exception>
    public StudyPlan Read(IReadOnlyList<Setting> settings)
    {
        var fields = CheckKeys(root, problems);
        var replications = ReadReplications(fields["replications"]);
        var policies = ReadPolicies(fields["policies"]);
        var grid = GridReader.Read(root, fields["vary"], fields["together"], settings);
        if (problems.Count > 0)
        {
            scenarios.Read(root);
            problems.ThrowIfAny();
        }

        var points = ReadPoints(grid);
        problems.ThrowIfAny();
        var count = points.Any(point => point.IsDrawn) ? DefaultReplications : 1;
        var plan = new StudyPlan(
            grid.Axes,
            points,
            policies ?? [points[0].Policy],
            replications ?? new(count, count, null)
        );
        if (plan.MostRuns > Limits.Runs)
        {
            problems.Add(
                root.At,
                $"The study has {Wording.Count(plan.MostRuns)} runs, "
                    + $"and the limit is {Wording.Count(Limits.Runs)}. Lower study.replications."
            );
        }
        else if (plan.Types.Count > Limits.TypesInAStudy)
        {
            problems.Add(
                root.At,
                $"There are {Wording.Count(plan.Types.Count)} types, "
                    + $"and a study, which measures each, may have {Limits.TypesInAStudy}. Merge some."
            );
        }

        return plan;
    }

    private List<Scenario> ReadPoints(Grid grid)
    {
        var points = new List<Scenario>();
        for (var point = 0; point < grid.Size; point++)
        {
            var settings = string.Join(", ", Axis.SettingsAt(grid.Axes, point));
            problems.Context = settings.Length > 0 ? $" (at point {point + 1}: {settings})" : "";
            points.Add(scenarios.Read(grid.ScenarioAt(root, point)));
        }

        problems.Context = "";
        return points;
    }

    private static List<Policy>? ReadPolicies(Value list)
    {
        var policies = list.Items()
            .Select(item => item.OneOf(Policy.All, policy => policy.Name))
            .OfType<Policy>()
            .ToList();
        if (policies.Distinct().Count() < policies.Count)
        {
            list.Reject("A policy is listed twice. Remove one.");
        }

        return list.IsGiven ? policies : null;
    }

    private static Replications? ReadReplications(Value replications)
    {
        if (replications.Node is not MapNode)
        {
            return (int?)replications.Whole(1, Limits.Replications) is { } count ? new(count, count, null) : null;
        }

        var fields = replications.Fields("precision", "min", "max");
        var precision = fields.Required("precision").Exact(0.000001m, 0.5m);
        var (min, max) = (
            (int?)fields["min"].Whole(2, Limits.Replications),
            (int?)fields["max"].Whole(2, Limits.Replications)
        );
        if (min > max)
        {
            replications.Reject("'min' is above 'max'. Swap them.");
        }

        return new Replications(min ?? Math.Min(30, max ?? 30), max ?? Math.Max(10_000, min ?? 0), (double?)precision);
    }
}

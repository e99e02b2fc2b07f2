using SubcontractSim.Input;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the <c>study</c> section, and the scenario at every point of its grid.</summary>
internal sealed class StudyReader(MapNode root, ScenarioReader scenarios, Problems problems)
{
    internal static readonly string[] Keys = ["replications", "policies", "vary", "together", "mix", "sensitivity"];

    private const int DefaultReplications = 100;

    // These apply to a study that runs until it reaches a precision or finds the best point.
    private const int DefaultMinReplications = 30;
    private const int DefaultMaxReplications = 10_000;
    private const decimal FinestPrecision = 0.000001m;
    private const decimal CoarsestPrecision = 0.5m;

    /// <summary>The fields of the <c>study</c> section. Unknown keys are reported.</summary>
    public static Fields ReadFields(MapNode root, Problems problems) =>
        new Value(root.Find("study")?.Value, "study", problems).Fields(Keys);

    /// <exception cref="InputException">The section, or the scenario at one of its points, has errors.</exception>
    public StudyPlan Read(IReadOnlyList<Setting> settings)
    {
        var fields = ReadFields(root, problems);
        var replications = ReadReplications(fields["replications"]);
        var policies = ReadPolicies(fields["policies"]);
        var errorsBeforeGrid = problems.Count;
        var grid = GridReader.Read(root, fields, settings);
        if (problems.Count > errorsBeforeGrid)
        {
            // The grid cannot be used, so the scenario is read as written, to report its errors too.
            scenarios.Read(root);
            problems.ThrowIfAny();
        }

        var points = ReadPoints(grid);
        problems.ThrowIfAny();

        var hasPivotalPoint = points.Exists(point => point.Pricing is Pivotal);
        policies ??= [hasPivotalPoint ? Policy.Exact : points[0].Policy];
        if (hasPivotalPoint && policies.Find(policy => policy != Policy.Exact) is { } other)
        {
            fields["policies"].Reject($"{TermsReader.DescribePivotalNeed(other)} List only exact, or remove this key.");
        }

        var defaultCount = grid.Design is null ? DefaultReplications : SensitivityReader.DefaultReplications;
        replications ??= FixedReplications(points.Any(point => point.IsDrawn) ? defaultCount : 1);
        replications = BestWithinRules.Apply(replications, points, fields["replications"]);
        var plan = new StudyPlan(grid.Axes, points, policies, replications) { Design = grid.Design };
        CheckLimits(plan);
        return plan;
    }

    /// <summary>A key for each point, which is the same wherever the point's resolved values are.</summary>
    public List<string> ReadPointKeys()
    {
        var grid = ReadValidGrid();
        var digests = new MarketDigest(root);
        var occurrences = new Dictionary<string, int>();
        var keys = new List<string>();
        for (var point = 0; point < grid.PointCount; point++)
        {
            // Two points of one study may resolve alike, and each has runs of its own.
            var digest = digests.Compute(ScenarioAt(grid, point));
            var occurrence = occurrences.GetValueOrDefault(digest) + 1;
            occurrences[digest] = occurrence;
            keys.Add(occurrence == 1 ? digest : $"{digest}#{occurrence}");
        }

        return keys;
    }

    /// <summary>What each point is once its shares are rounded to whole agents.</summary>
    public List<MarketOutline> ReadMarkets()
    {
        var grid = ReadValidGrid();
        var outlines = new MarketOutlineReader(root, problems);
        return [.. Enumerable.Range(0, (int)grid.PointCount).Select(point => outlines.Read(ScenarioAt(grid, point)))];
    }

    private Grid ReadValidGrid()
    {
        var fields = ReadFields(root, problems);
        var grid = GridReader.Read(root, fields, settings: []);
        problems.ThrowIfAny();
        return grid;
    }

    private void CheckLimits(StudyPlan plan)
    {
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
    }

    private List<Scenario> ReadPoints(Grid grid)
    {
        var points = new List<Scenario>();
        problems.DescribePoints = new PointWording(grid.Axes).Describe;
        var errorsBefore = problems.Count;
        for (var point = 0; point < grid.PointCount; point++)
        {
            problems.Point = point;
            points.Add(scenarios.Read(ScenarioAt(grid, point)));
            if (grid.Design is not null && problems.Count > errorsBefore)
            {
                // Other samples would repeat the error with other numbers.
                throw new InputException([.. problems.ToException().Problems, SensitivityReader.InvalidPointAdvice]);
            }
        }

        problems.Point = null;
        return points;
    }

    /// <exception cref="InputException">A varied path does not exist. The errors so far are named too.</exception>
    private MapNode ScenarioAt(Grid grid, int point)
    {
        try
        {
            return grid.ScenarioAt(root, point);
        }
        catch (InputException error)
        {
            problems.AddFrom(error);
            throw problems.ToException();
        }
    }

    private List<Policy>? ReadPolicies(Value list)
    {
        var policies = list.Items().Select(scenarios.ReadPolicy).OfType<Policy>().ToList();
        if (policies.Distinct().Count() < policies.Count)
        {
            list.Reject("A policy is listed twice. Remove one.");
        }

        return list.IsGiven ? policies : null;
    }

    private static Replications? ReadReplications(Value replications)
    {
        if (replications.Node is MapNode)
        {
            return ReadReplicationsToGoal(replications);
        }

        var count = (int?)replications.WholeNumber(1, Limits.Replications);
        return count is null ? null : FixedReplications(count.Value);
    }

    private static Replications FixedReplications(int count) => new(Min: count, Max: count, Precision: null);

    private static Replications ReadReplicationsToGoal(Value replications)
    {
        var fields = replications.Fields("precision", "best-within", "min", "max");
        var precision = (double?)fields["precision"].DecimalNumber(FinestPrecision, CoarsestPrecision);
        var bestWithin = (double?)fields["best-within"].DecimalNumber(FinestPrecision, CoarsestPrecision);
        if (fields.Lacks("precision") && fields.Lacks("best-within"))
        {
            replications.Reject("'precision' or 'best-within' is missing. Add one, or give a count.");
        }
        else if (fields["precision"].IsGiven && fields["best-within"].IsGiven)
        {
            replications.Reject("'precision' and 'best-within' each decide when to stop. Remove one.");
        }

        var givenMin = (int?)fields["min"].WholeNumber(2, Limits.Replications);
        var givenMax = (int?)fields["max"].WholeNumber(2, Limits.Replications);
        if (givenMin > givenMax)
        {
            replications.Reject("'min' is above 'max'. Swap them.");
        }

        // A default is moved if it would cross the bound that was given.
        var min = givenMin ?? Math.Min(DefaultMinReplications, givenMax ?? int.MaxValue);
        var max = givenMax ?? Math.Max(DefaultMaxReplications, givenMin ?? 0);
        return new Replications(min, max, precision, bestWithin);
    }
}

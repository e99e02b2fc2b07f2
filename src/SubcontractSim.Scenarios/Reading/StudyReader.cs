using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the <c>study</c> section, and the scenario at every point of its grid.</summary>
internal sealed class StudyReader(MapNode root, ScenarioReader scenarios, Problems problems)
{
    /// <summary>The second form is the name of a user's own policy.</summary>
    public static readonly Either PolicyShape = new(
        new WordShape([.. BuiltInPolicies.All.Select(policy => policy.Name)]),
        new TextShape(Pattern: "^[A-Za-z][A-Za-z0-9._-]{0,39}$")
    );

    private static readonly Key Policies = new("policies", new Either(new ListShape(PolicyShape), PolicyShape));

    public static readonly Key Key = new(
        "study",
        new MapShape([
            ReplicationsReader.Key,
            Policies,
            GridReader.Vary,
            GridReader.Together,
            MixReader.Key,
            SensitivityReader.Key,
            .. JudgingReader.Keys,
        ])
    );

    private HashSet<string> ErrorsAsWritten => field ??= scenarios.FindErrors(root);

    /// <summary>The fields of the <c>study</c> section. Unknown keys are reported.</summary>
    public static Fields ReadFields(MapNode root, Problems problems) =>
        Value.Root(root, problems)[Key].Fields(Key.Shape);

    /// <exception cref="InputException">The section, or the scenario at one of its points, has errors.</exception>
    public StudyPlan Read(IReadOnlyList<Setting> settings)
    {
        var fields = ReadFields(root, problems);
        var askedReplications = ReplicationsReader.Read(fields);
        var policies = ReadPolicies(fields[Policies]);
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

        var hasPivotalPoint = points.Exists(point => point.Terms.Pricing is Pivotal);
        policies ??= [hasPivotalPoint ? Policy.Exact : points[0].Policy];
        if (hasPivotalPoint && policies.Find(policy => policy != Policy.Exact) is { } other)
        {
            fields[Policies].Reject($"{TermsReader.DescribePivotalNeed(other)} List only exact, or remove this key.");
        }

        var replications = ReplicationsReader.FitToPoints(
            askedReplications,
            points,
            grid.Design,
            fields[ReplicationsReader.Key]
        );
        var plan = new StudyPlan(grid.Axes, points, policies, replications) { Design = grid.Design };
        CheckLimits(plan);
        return plan;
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
        var wording = new PointWording(grid.Axes);
        problems.DescribePoints = (error, at) => IsCausedByStudy(error) ? wording.Describe(at) : "";
        var errorsBefore = problems.Count;
        for (var point = 0; point < grid.PointCount; point++)
        {
            problems.Point = point;
            points.Add(scenarios.Read(ScenarioAt(grid, point)));
            if (grid.Design is not null && problems.Count > errorsBefore)
            {
                // Stop at the first invalid sample, since later samples would repeat the error with other numbers.
                throw InvalidSampleException();
            }
        }

        problems.Point = null;
        return points;
    }

    /// <summary>False if the scenario has the same error when nothing is varied.</summary>
    private bool IsCausedByStudy(Message error) => !ErrorsAsWritten.Contains(error.ToString());

    private InputException InvalidSampleException()
    {
        var exception = problems.ToException();
        return exception.Problems.Any(IsCausedByStudy)
            ? new InputException([.. exception.Problems, SensitivityReader.InvalidPointAdvice])
            : exception;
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
}

using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Benchmarks;

/// <summary>
/// How often the claims of <c>precision</c> and <c>best-within</c> are true, over many seeds. The markets are truthful,
/// so a draw's payoff is its schedule's, and no round is played. docs/statistics.md holds the figures.
/// </summary>
internal static class Coverage
{
    private const int Seeds = 200;
    private const int DrawsForTrueMean = 100_000;

    private const string Uniform = """
        policy: standard
        population:
          size: 10
          types: { a: { duration: { uniform: { min: 1, max: 100 } }, weight: { uniform: { min: 1, max: 9 } } } }
        """;

    private const string RushAndBulk = """
        policy: standard
        population:
          size: 10
          types:
            rush: { share: 0.2, duration: { uniform: { min: 1, max: 15 } }, weight: 9 }
            bulk: { share: rest, duration: { lognormal: { mean: 80, sd: 40 } }, weight: 2 }
        """;

    private const string SkewedPair = """
        replications: { best-within: 10% }, together: {
            population.types.a.weight.lognormal.mean: [4.45, 5], population.types.a.weight.lognormal.sd: [5, 10] }
        """;

    public static void Run()
    {
        var lognormal = OneOrder("lognormal: { mean: 5, sd: 10 }");
        MarkdownTable.PrintHeader("Market", "`precision`", "Covered", "Warned of skew", "Covered, of those not warned");
        MeasurePrecision("10 uniform orders", Uniform, "2%");
        MeasurePrecision("10 rush and bulk orders", RushAndBulk, "2%");
        MeasurePrecision("One order, lognormal weight", lognormal, "10%", trueMean: 5);
        MeasurePrecision(
            "One order, Pareto weight of shape 2.5",
            OneOrder("pareto: { min: 3, shape: 2.5 }"),
            "10%",
            trueMean: 5
        );
        MeasurePrecision(
            "One order, Pareto weight of shape 1.5",
            OneOrder("pareto: { min: 1, shape: 1.5 }"),
            "10%",
            trueMean: 3
        );

        MarkdownTable.PrintHeader("Market", "Right", "Wrong", "No claim", "Mean runs");
        MeasureSearch("Two lognormal weights, within 10%", lognormal, SkewedPair, trueMeans: [4.45, 5]);
        MeasureSearch(
            "Uniform orders, 10 to 12 of them, within 2%",
            Uniform,
            "replications: { best-within: 2% }, vary: { population.size: [10, 11, 12] }"
        );
        MeasureSearch(
            "Rush and bulk orders, 3 shares, within 2%",
            RushAndBulk,
            "replications: { best-within: 2% }, vary: { population.types.rush.share: [0.3, 0.5, 0.7] }"
        );
    }

    // An order of duration 2 saves 1, so the payoff is its weight.
    private static string OneOrder(string weight) =>
        $$"""
            policy: standard
            population: { size: 1, types: { a: { duration: 2, weight: { {{weight}} } } } }
            """;

    private static void MeasurePrecision(string name, string market, string precision, double? trueMean = null)
    {
        var study = $"replications: {{ precision: {precision} }}";
        var truth = trueMean ?? TrueMeans(market, study)[0];
        var estimates = Plans(market, study).Select(PlayToPrecision).ToList();
        var unwarned = estimates.FindAll(estimate => !estimate.IsTooSkewed);
        MarkdownTable.PrintRow(
            name,
            precision,
            estimates.Count(Covers),
            Seeds - unwarned.Count,
            $"{unwarned.Count(Covers)} of {unwarned.Count}"
        );

        bool Covers(Estimate estimate) => estimate.Low <= truth && truth <= estimate.High;
    }

    private static void MeasureSearch(string name, string market, string study, double[]? trueMeans = null)
    {
        var means = trueMeans ?? TrueMeans(market, study);
        var leastRight = means.Max() * (1 - Plan(market, study, seed: 0).Replications.BestWithin!.Value);
        var searches = Plans(market, study).Select(Search).ToList();
        var claims = searches.FindAll(search => search.Survivors.Count == 1);
        var right = claims.Count(search => means[search.Leader!.Value - 1] >= leastRight);
        var runs = searches.Average(search => Enumerable.Range(1, means.Length).Sum(search.Target));
        MarkdownTable.PrintRow(name, right, claims.Count - right, Seeds - claims.Count, $"{runs:N0}");
    }

    private static Estimate PlayToPrecision(StudyPlan plan)
    {
        var rule = new StoppingRule(plan.Replications, policies: 1);
        var payoffs = new List<double>();
        while (!rule.IsFinished)
        {
            var trial = new Trial(Point: 1, Replication: payoffs.Count + 1);
            payoffs.Add(Payoff(plan.Points[0], trial.Replication));
            rule.Add(Result(trial, payoffs[^1]));
        }

        return Estimate.FromSample(payoffs);
    }

    private static Elimination Search(StudyPlan plan)
    {
        var search = new Elimination(plan.Points.Count, plan.Replications, policy: 0);
        for (var replication = 1; !search.IsFinished; replication++)
        {
            foreach (var point in search.Survivors)
            {
                search.Add(Result(new Trial(point, replication), Payoff(plan.Points[point - 1], replication)));
            }
        }

        return search;
    }

    // Seed 0 is not among those that are measured.
    private static double[] TrueMeans(string market, string study) =>
        [
            .. Plan(market, study, seed: 0)
                .Points.Select(point =>
                    Enumerable.Range(1, DrawsForTrueMean).Average(replication => Payoff(point, replication))
                ),
        ];

    private static IEnumerable<StudyPlan> Plans(string market, string study) =>
        Enumerable.Range(1, Seeds).Select(seed => Plan(market, study, seed));

    private static StudyPlan Plan(string market, string study, int seed) =>
        ScenarioFile
            .Restore($"seed: {seed}\n{market}\nstudy: {{ {study} }}", new Dictionary<string, byte[]>())
            .ReadStudy();

    private static double Payoff(Scenario scenario, int replication) =>
        scenario.Policy.Solve(new Draw(scenario, replication).TrueInstance).Payoff;

    private static TrialResult Result(Trial trial, double payoff) =>
        new(trial, [new RunRecord(RunStatus.Optimal, [payoff])]);
}

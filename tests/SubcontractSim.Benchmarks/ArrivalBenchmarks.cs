using System.Text.Json.Nodes;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The bounds on orders over time: the CPU time that they take, and how close a policy comes.</summary>
internal static class ArrivalBenchmarks
{
    private const string RushMarket = """
        population:
          size: 1000000
          interarrival: 0.00001
          types: { a: { duration: { uniform: { min: 1, max: 100 } }, weight: { uniform: { min: 1, max: 100 } } } }
        """;

    private static readonly double[] BestRateLoads = [0.5, 1, 2, 5];

    private static readonly string[] BestRateFamilies =
    [
        "uniform",
        "integer",
        "lognormal",
        "correlated",
        "opposed",
        "tiers",
        "narrow",
    ];

    // As shares of the mean duration, and of the mean payment of an order that never waits.
    private static readonly (string Name, double Setup, double PieceCost)[] StartCosts =
    [
        ("none", 0, 0),
        ("light", 0.01, 0.05),
        ("heavy", 0.04, 0.3),
    ];

    /// <summary>The share of the tight bound that best-rate earns, over seven families and four loads.</summary>
    public static void BestRate(InstalledTool tool)
    {
        PrintHeader("Terms", "Processors", "Least share", "Mean share", "Longest bound");
        foreach (var (name, setupShare, costShare) in StartCosts)
        {
            foreach (var processors in new[] { 1, 4 })
            {
                var results = (
                    from family in BestRateFamilies
                    from load in BestRateLoads
                    select MeasureBestRate(
                        tool,
                        Draw(family, 2_000, load * processors),
                        processors,
                        setupShare,
                        costShare
                    )
                ).ToList();
                PrintRow(
                    name,
                    processors,
                    $"{results.Min(share => share.Result):0.0%}",
                    $"{results.Average(share => share.Result):0.0%}",
                    FormatTime(results.Max(share => share.Seconds))
                );
            }
        }
    }

    /// <summary>Times a million orders that all arrive within a tenth of the longest duration.</summary>
    public static void Rush(InstalledTool tool)
    {
        var market = tool.Write("rush.yaml", RushMarket);
        PrintHeader("Policy", "Time");
        foreach (var rule in BuiltInPolicies.All.Where(policy => policy.IsRule))
        {
            PrintRow($"`{rule}`", FormatTime(tool.Seconds([tool.Command, "run", market, "--policy", rule.Name])));
        }
    }

    /// <returns>The share, with the time that the bound took.</returns>
    private static Timed<double> MeasureBestRate(
        InstalledTool tool,
        TimedJob[] jobs,
        int processors,
        double setupShare,
        double costShare
    )
    {
        var terms = new ProcessorTerms
        {
            Setup = setupShare * jobs.Average(job => job.Job.Duration),
            PieceCost = costShare * jobs.Average(job => job.Job.Weight * job.Job.Duration / 2),
        };
        var bound = CpuTime(() => HindsightBound.Tight(jobs, processors, terms, CancellationToken.None));
        var market = FormattableString.Invariant(
            $$"""
            policy: best-rate
            processors: {{processors}}
            setup: {{terms.Setup}}
            costs: { piece: {{terms.PieceCost}} }
            agents: { file: {{WriteLog(tool, jobs)}}, arrival-column: arrival }
            """
        );
        var output = Output(tool, [tool.Command, "run", tool.Write("market.yaml", market), "--format", "json"]);
        return new((double)JsonNode.Parse(output)!["objective"]! / bound.Result, bound.Seconds);
    }

    private static string WriteLog(InstalledTool tool, TimedJob[] jobs)
    {
        var rows = jobs.Select(job =>
            FormattableString.Invariant($"{job.Arrival},{job.Job.Duration},{job.Job.Weight}\n")
        );
        return tool.Write("log.csv", "arrival,duration,weight\n" + string.Concat(rows));
    }

    private static Timed<double> CpuTime(Func<double> work)
    {
        var before = Environment.CpuUsage.TotalTime;
        var result = work();
        return new(result, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    private static string Output(InstalledTool tool, string[] command) =>
        InstalledTool.WaitForExit(tool.Start(command));

    /// <summary>Poisson arrivals. The load is half of each duration, over the time on offer.</summary>
    private static TimedJob[] Draw(string family, int orders, double load)
    {
        var jobs = Families.Draw(family, orders, seed: 1);
        var meanGap = jobs.Average(job => job.Duration) / 2 / load;
        var random = new Random(2);
        var timed = new TimedJob[orders];
        var arrival = 0.0;
        for (var i = 0; i < orders; i++)
        {
            arrival -= meanGap * Math.Log(1 - random.NextDouble());
            timed[i] = new TimedJob(arrival, jobs[i]);
        }

        return timed;
    }
}

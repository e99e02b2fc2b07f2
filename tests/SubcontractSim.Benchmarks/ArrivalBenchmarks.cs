using System.Text.Json.Nodes;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The bounds on orders over time: the CPU time that they take, and how close a policy comes.</summary>
internal static class ArrivalBenchmarks
{
    private static readonly double[] Loads = [0.5, 5];

    public static void Bound(InstalledTool tool)
    {
        PrintHeader("Family", "Orders", "Load", "Quick bound", "Tight bound", "Best policy", "Of quick", "Of tight");
        foreach (var family in new[] { "uniform", "correlated", "opposed", "lognormal" })
        {
            foreach (var load in Loads)
            {
                MeasureBound(tool, family, orders: 2_000, load, command: ["compare"]);
            }
        }

        foreach (var load in Loads)
        {
            MeasureBound(tool, "uniform", orders: 1_000_000, load, command: ["run", "--policy", "heaviest-first"]);
        }
    }

    private static void MeasureBound(InstalledTool tool, string family, int orders, double load, string[] command)
    {
        var jobs = Draw(family, orders, load);
        var quick = CpuTime(() => HindsightBound.Quick(jobs, 1, ProcessorTerms.Ideal));
        var tight = CpuTime(() => HindsightBound.Tight(jobs, 1, ProcessorTerms.Ideal, CancellationToken.None));
        var rows = jobs.Select(job =>
            FormattableString.Invariant($"{job.Arrival},{job.Job.Duration},{job.Job.Weight}\n")
        );
        var table = tool.Write("log.csv", "arrival,duration,weight\n" + string.Concat(rows));
        var output = Output(tool, [tool.Command, .. command, table, "--arrival-column", "arrival", "--format", "json"]);
        var result = JsonNode.Parse(output)!;
        var best = result is JsonArray runs ? runs.MaxBy(Payoff)! : result;
        PrintRow(
            family,
            $"{orders:N0}",
            load,
            FormatTime(quick.Seconds),
            FormatTime(tight.Seconds),
            $"`{best["policy"]}`",
            $"{Payoff(best) / quick.Result:0.0%}",
            $"{Payoff(best) / tight.Result:0.00%}"
        );
    }

    private static double Payoff(JsonNode? run) => (double)run!["payoff"]!;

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

using System.Globalization;
using System.Text.Json.Nodes;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Hindsight;
using SubcontractSim.Tests;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>
/// Orders over time. All times are CPU times, so that SimPy's processes and the tool's threads count alike.
/// </summary>
internal static class ArrivalBenchmarks
{
    // The market of simpy_market.py.
    private const string Market = """
        policy: heaviest-first
        population:
          size: 1000
          interarrival: { exponential: { mean: 17 } }
          types:
            a: { duration: { uniform: { min: 1, max: 100 } }, weight: { uniform: { min: 1, max: 100 } } }
        study: { replications: 1000 }
        """;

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

    /// <param name="python">An interpreter that has SimPy, or null to time the tool alone.</param>
    public static void AgainstSimPy(InstalledTool tool, string? python)
    {
        var market = tool.Write("arrivals.yaml", Market);
        var script = Path.Combine(Repository.Root, "tests", "SubcontractSim.Benchmarks", "simpy_market.py");
        PrintHeader("Runs", "Orders", "subsim", "SimPy", "Times as fast");
        foreach (var (runs, orders) in new[] { (1_000, 1_000), (1, 250_000), (1, 500_000), (1, 1_000_000) })
        {
            string[] verb = runs == 1 ? ["run"] : ["study", "--fresh"];
            string[] settings = ["--set", $"population.size={orders}", "--set", $"study.replications={runs}"];
            var own = CpuSeconds(tool, [tool.Command, .. verb, market, .. settings]);
            if (python is null)
            {
                PrintRow($"{runs:N0}", $"{orders:N0}", FormatTime(own), "", "");
                continue;
            }

            var peer = CpuSeconds(tool, [python, script, $"{orders}", $"{runs}"]);
            PrintRow($"{runs:N0}", $"{orders:N0}", FormatTime(own), FormatTime(peer), $"{peer / own:0.0}");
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

    // Bash's time counts the children of a process too.
    private static double CpuSeconds(InstalledTool tool, string[] command)
    {
        const string Script = """LC_NUMERIC=C; TIMEFORMAT='%U %S'; { time "$@" >/dev/null 2>&1; } 2>&1""";
        var times = Output(tool, ["bash", "-c", Script, "bash", .. command]);
        return times.Split(' ').Sum(seconds => double.Parse(seconds, CultureInfo.InvariantCulture));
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

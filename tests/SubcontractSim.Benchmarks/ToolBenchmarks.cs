using SubcontractSim.Tests;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The installed tool, timed as a whole process.</summary>
internal static class ToolBenchmarks
{
    public const string Market = """
        population:
          size: 100
          types:
            a: { duration: { uniform: { min: 1, max: 100 } }, weight: { uniform: { min: 1, max: 100 } } }
        study: { replications: 10000 }
        """;

    public static void Commands(InstalledTool tool)
    {
        var (market, three) = (tool.Write("market.yaml", Market), Repository.Scenario("three-orders.yaml"));
        string[] antithetical = ["--set", "population.types.a.correlation=-1"];
        Header("Work", "Time", "Memory", "Bare Akka", "Ratio");
        void Case(string work, int times, (int Agents, int Rounds)? bare, params string[] args)
        {
            var usage = tool.Measure(times, [tool.Command, .. args]);
            var baseline = bare is var (agents, rounds)
                ? tool.Measure(times, [Environment.ProcessPath!, BareExchange.Verb, $"{agents}", $"{rounds}"])
                : null;
            Row(
                work,
                Time(usage.Seconds),
                $"{usage.Megabytes:N0} MB",
                baseline is null ? "" : Time(baseline.Seconds),
                $"{usage.Seconds / baseline?.Seconds:0.00}"
            );
        }

        Case("`--help`", 9, null, "--help");
        Case("`validate`", 9, null, "validate", Repository.Scenario("rush-share.yaml"));
        Case("`run`, 3 agents", 9, (3, 1), "run", three);
        Case("`study`, 10,000 × 100 agents, `standard`", 5, (100, 10_000), "study", market, "--fresh");
        Case("the same, antithetical", 5, (100, 10_000), ["study", market, "--fresh", .. antithetical]);
        Case("the same, `exact`", 5, (100, 10_000), "study", market, "--fresh", "--set", "policy=exact");
        Case(
            "`study`, 100,000 × 100 agents, `standard`",
            1,
            (100, 100_000),
            "study",
            market,
            "--fresh",
            "--set",
            "study.replications=100000"
        );
        Case("`run`, 100,000 agents", 5, (100_000, 1), "run", market, "--set", "population.size=100000");
        Case(
            "the same, antithetical",
            5,
            (100_000, 1),
            ["run", market, "--set", "population.size=100000", .. antithetical]
        );
        Case("`run`, 1,000,000 agents", 1, (1_000_000, 1), "run", market, "--set", "population.size=1000000");
    }

    public static void Reading(InstalledTool tool)
    {
        var rows = Families
            .Draw("uniform", 1_000_000, seed: 1)
            .Select((job, i) => $"Order {i},regular,{job.Duration:0.00},{job.Weight:0.00}\n");
        var table = $"name,type,duration,weight\n{string.Concat(rows)}";
        var aliases = Enumerable
            .Range(1, 20)
            .Select(i => $"k{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n");
        Header("`validate` of", "Time", "Memory");
        void Case(string input, string name, string text, int exitCode)
        {
            var usage = tool.Measure(5, [tool.Command, "validate", tool.Write(name, text)], exitCode);
            Row(input, Time(usage.Seconds), $"{usage.Megabytes:N0} MB");
        }

        Case("1,000,000 rows", "million.csv", table, 0);
        Case("the same with decimal commas", "commas.csv", table.Replace(',', ';').Replace('.', ','), 0);
        Case("3,000,000 rows, refused", "rows.csv", table + table + table, 2);
        Case("an alias bomb, refused", "aliases.yaml", $"agents: &a0 x\n{string.Concat(aliases)}", 2);
        Case("1,000,000 open brackets, refused", "nested.yaml", $"agents: {new string('[', 1_000_000)}", 2);
    }
}

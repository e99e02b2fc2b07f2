using SubcontractSim.Tests;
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
            string[] command = [tool.Command, .. args];
            var seconds = tool.Seconds(times, command);
            double? baseline = bare is var (agents, rounds)
                ? tool.Seconds(times, [Environment.ProcessPath!, BareExchange.Verb, $"{agents}", $"{rounds}"])
                : null;
            Row(
                work,
                Time(seconds),
                tool.Memory(command),
                baseline is null ? "" : Time(baseline.Value),
                $"{seconds / baseline:0.00}"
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
            3,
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
        Case("`run`, 1,000,000 agents", 3, (1_000_000, 1), "run", market, "--set", "population.size=1000000");
    }
}

using SubcontractSim.Tests;
using static SubcontractSim.Benchmarks.MarkdownTable;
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

    private const int Turns = 11;

    public static void Run(InstalledTool tool)
    {
        var market = tool.Write("market.yaml", Market);
        var example = Path.Combine(Repository.Root, "docs", "examples", "my_policy.py");
        string[] study = ["study", market, "--fresh"];
        Work[] works =
        [
            new("`run`, 3 agents", ["run", Repository.Scenario("three-orders.yaml")]),
            new("`run`, 1,000,000 agents", ["run", market, "--set", "population.size=1000000"]),
            new("`study`, 10,000 × 100 agents, `standard`", study),
            new("the same, `exact`", [.. study, "--set", "policy=exact"]),
            new(
                "the same, a Python policy",
                [.. study, "--set", "policy=mine", "--external", $"mine=python3 '{example}'"]
            ),
        ];

        // The commands take turns, so that a change in the machine's speed affects them alike.
        for (var turn = 0; turn < Turns; turn++)
        {
            foreach (var work in works)
            {
                work.Seconds.Add(tool.Seconds([tool.Command, .. work.Arguments]));
            }
        }

        PrintHeader("Work", "Time", "Memory");
        foreach (var work in works)
        {
            PrintRow(work.Name, FormatTime(work.Seconds.Median()), tool.PeakMemory([tool.Command, .. work.Arguments]));
        }
    }

    private sealed record Work(string Name, string[] Arguments)
    {
        public List<double> Seconds { get; } = [];
    }
}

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

    private static readonly string[] Antithetical = ["--set", "population.types.a.correlation=-1"];

    public static void Run(InstalledTool tool)
    {
        var market = tool.Write("market.yaml", Market);
        PrintHeader("Work", "Time", "Memory", "Bare Akka", "Ratio");
        MeasureStartUp(tool);
        MeasureStudies(tool, market);
        MeasureLargeRuns(tool, market);
    }

    private static void MeasureStartUp(InstalledTool tool)
    {
        string[] validate = ["validate", Repository.Scenario("rush-share.yaml")];
        string[] run = ["run", Repository.Scenario("three-orders.yaml")];
        Measure(tool, "`--help`", ["--help"], repeats: 9);
        Measure(tool, "`validate`", validate, repeats: 9);
        Measure(tool, "`run`, 3 agents", run, repeats: 9, new ExchangeSize(Agents: 3, Rounds: 1));
    }

    private static void MeasureStudies(InstalledTool tool, string market)
    {
        string[] study = ["study", market, "--fresh"];
        var size = new ExchangeSize(Agents: 100, Rounds: 10_000);
        Measure(tool, "`study`, 10,000 × 100 agents, `standard`", study, repeats: 5, size);
        Measure(tool, "the same, antithetical", [.. study, .. Antithetical], repeats: 5, size);
        Measure(tool, "the same, `exact`", [.. study, "--set", "policy=exact"], repeats: 5, size);

        var example = Path.Combine(Repository.Root, "docs", "examples", "my_policy.py");
        string[] external = [.. study, "--set", "policy=mine", "--external", $"mine=python3 '{example}'"];
        Measure(tool, "the same, `docs/examples/my_policy.py`", external, repeats: 5, size);

        string[] longStudy = [.. study, "--set", "study.replications=100000"];
        var longSize = new ExchangeSize(Agents: 100, Rounds: 100_000);
        Measure(tool, "`study`, 100,000 × 100 agents, `standard`", longStudy, repeats: 3, longSize);
    }

    private static void MeasureLargeRuns(InstalledTool tool, string market)
    {
        string[] run = ["run", market, "--set", "population.size=100000"];
        var size = new ExchangeSize(Agents: 100_000, Rounds: 1);
        Measure(tool, "`run`, 100,000 agents", run, repeats: 5, size);
        Measure(tool, "the same, antithetical", [.. run, .. Antithetical], repeats: 5, size);

        string[] largestRun = ["run", market, "--set", "population.size=1000000"];
        var largestSize = new ExchangeSize(Agents: 1_000_000, Rounds: 1);
        Measure(tool, "`run`, 1,000,000 agents", largestRun, repeats: 3, largestSize);
    }

    /// <param name="baseline">The bare exchange to compare with, if the command plays any rounds.</param>
    private static void Measure(
        InstalledTool tool,
        string description,
        string[] arguments,
        int repeats,
        ExchangeSize? baseline = null
    )
    {
        string[] command = [tool.Command, .. arguments];
        var seconds = tool.MedianSeconds(repeats, command);
        if (baseline is null)
        {
            PrintRow(description, FormatTime(seconds), tool.PeakMemory(command), "", "");
            return;
        }

        var thisProgram = Environment.ProcessPath!;
        string[] bareCommand = [thisProgram, BareExchange.Verb, $"{baseline.Agents}", $"{baseline.Rounds}"];
        var bareSeconds = tool.MedianSeconds(repeats, bareCommand);
        var ratio = $"{seconds / bareSeconds:0.00}";
        PrintRow(description, FormatTime(seconds), tool.PeakMemory(command), FormatTime(bareSeconds), ratio);
    }

    private sealed record ExchangeSize(int Agents, int Rounds);
}

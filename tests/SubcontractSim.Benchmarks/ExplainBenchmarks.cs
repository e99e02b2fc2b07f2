using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>Every order's worth and entry weight on one processor, timed as a whole process.</summary>
internal static class ExplainBenchmarks
{
    private static readonly string[] CostlyStarts = ["--set", "setup=0.5", "--set", "costs.piece=25"];

    public static void Run(InstalledTool tool)
    {
        PrintHeader("10,000 orders", "No costs", "A set-up and a piece cost");
        foreach (var family in new[] { "uniform", "integer", "lognormal", "correlated", "opposed" })
        {
            var rows = Families.Draw(family, 10_000, seed: 1).Select(job => $"{job.Duration:R},{job.Weight:R}");
            var book = tool.Write("book.csv", string.Join('\n', rows.Prepend("duration,weight")));
            string[] command = [tool.Command, "explain", book, "--format", "json"];
            PrintRow(
                family,
                FormatTime(tool.Seconds(command)),
                FormatTime(tool.Seconds([.. command, .. CostlyStarts]))
            );
        }
    }
}

using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>Every order's worth and entry weight on one processor, timed as a whole process.</summary>
internal static class ExplainBenchmarks
{
    public static void Run(InstalledTool tool)
    {
        PrintHeader("Family", "100 orders", "10,000");
        foreach (var family in Families.Ordinary)
        {
            Measure(tool, family, size => Families.Draw(family, size, seed: 1));
        }

        Measure(tool, "equal weights", EqualWeights);
        Measure(tool, "antithetical", Antithetical);
    }

    private static IEnumerable<Job> Antithetical(int size) =>
        Families.Draw("uniform", size, seed: 1).Select(job => new Job(job.Duration, 101 - job.Duration));

    private static IEnumerable<Job> EqualWeights(int size) =>
        Families.Draw("uniform", size, seed: 1).Select(job => new Job(job.Duration));

    private static void Measure(InstalledTool tool, string name, Func<int, IEnumerable<Job>> draw) =>
        PrintRow(name, TimeToExplain(tool, draw(100)), TimeToExplain(tool, draw(10_000)));

    private static string TimeToExplain(InstalledTool tool, IEnumerable<Job> jobs)
    {
        var rows = jobs.Select(job => $"{job.Duration:R},{job.Weight:R}").Prepend("duration,weight");
        var book = tool.Write("book.csv", string.Join('\n', rows));
        return FormatTime(tool.MedianSeconds(repeats: 3, [tool.Command, "explain", book, "--format", "json"]));
    }
}

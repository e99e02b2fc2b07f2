using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The installed tool beside release 0.1.0, which is built from the repository's history.</summary>
internal static class ReleaseComparison
{
    private const string FirstRelease = "fd0f61e";
    private const string MarketFile = "market.yaml";

    public static void Run(InstalledTool tool)
    {
        using var released = new InstalledTool(FirstRelease);
        released.Write(MarketFile, ToolBenchmarks.Market);
        tool.Write(MarketFile, ToolBenchmarks.Market);
        string[] study = ["study", MarketFile, "--fresh"];
        string[] longStudy = [.. study, "--set", "study.replications=100000"];
        string[] largeRun = ["run", MarketFile, "--set", "population.size=1000000"];

        PrintHeader("Work", "0.1.0", "Now", "Times as fast", "Range", "Memory of 0.1.0", "Now", "Share");
        Compare(released, tool, "10,000 runs of 100 agents", study, pairs: 15);
        Compare(released, tool, "100,000 runs of 100 agents", longStudy, pairs: 5);
        Compare(released, tool, "One run of 1,000,000 agents", largeRun, pairs: 5);
    }

    private static void Compare(InstalledTool released, InstalledTool tool, string work, string[] arguments, int pairs)
    {
        string[] releasedCommand = [released.Command, .. arguments];
        string[] command = [tool.Command, .. arguments];
        var releasedBytes = released.PeakBytes(releasedCommand);
        var bytes = tool.PeakBytes(command);

        // The two take turns, so that a change in the machine's speed affects both sides of each ratio.
        var releasedSeconds = new List<double>();
        var seconds = new List<double>();
        for (var pair = 0; pair < pairs; pair++)
        {
            releasedSeconds.Add(released.Seconds(releasedCommand));
            seconds.Add(tool.Seconds(command));
        }

        var ratios = releasedSeconds.Zip(seconds, (before, now) => before / now).ToList();
        PrintRow(
            work,
            FormatTime(releasedSeconds.Median()),
            FormatTime(seconds.Median()),
            $"{ratios.Median():0.00}",
            $"{ratios.Min():0.00} to {ratios.Max():0.00}",
            FormatMemory(releasedBytes),
            FormatMemory(bytes),
            $"{(double)bytes / releasedBytes:0%}"
        );
    }
}

using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>Learners and pivotal pricing, timed as a whole process.</summary>
internal static class BiddingBenchmarks
{
    private static readonly string[] Learners = Set(
        "population.size=30",
        "population.types.a.bidding=learn",
        "policy=exact"
    );

    private static readonly string[] Pivotal = Set("pricing=pivotal");

    private static readonly string[] Antithetical = Set(
        "population.size=10000",
        "population.types.a.correlation=-1",
        "policy=exact"
    );

    public static void Run(InstalledTool tool)
    {
        var market = tool.Write("market.yaml", ToolBenchmarks.Market);
        string[] run = [tool.Command, "run", market];
        string[] study = [tool.Command, "study", market, "--fresh", .. Set("study.replications=1000")];
        PrintHeader("Work", "Time");
        Measure(tool, "`run`, 2,000 rounds of 30 learners, `exact`", [.. run, .. Learners]);
        Measure(tool, "the same, `pivotal`", [.. run, .. Learners, .. Pivotal]);
        Measure(tool, "`run`, 10,000 antithetical agents, `pivotal`", [.. run, .. Antithetical, .. Pivotal]);
        Measure(tool, "`study`, 1,000 × 100 agents, `pivotal`", [.. study, .. Pivotal]);
    }

    private static string[] Set(params string[] settings) =>
        [.. settings.SelectMany(setting => new[] { "--set", setting })];

    private static void Measure(InstalledTool tool, string work, string[] command) =>
        PrintRow(work, FormatTime(tool.MedianSeconds(repeats: 5, command)));
}

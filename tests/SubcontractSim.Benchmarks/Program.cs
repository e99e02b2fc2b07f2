using System.Globalization;
using SubcontractSim.Benchmarks;

// Runs the named benchmarks, or all of them. docs/performance.md holds the figures.

// ToolBenchmarks starts this program again with this verb, to time the bare exchange as a whole process.
if (args is [BareExchange.Verb, var agents, var rounds])
{
    await BareExchange.RunAsync(
        int.Parse(agents, CultureInfo.InvariantCulture),
        int.Parse(rounds, CultureInfo.InvariantCulture)
    );
    return 0;
}

using var tool = new InstalledTool();
var benchmarks = new Dictionary<string, Action>
{
    ["solver"] = SolverBenchmarks.Run,
    ["hard"] = SearchQuality.HardFamilies,
    ["processors"] = SearchQuality.SeveralProcessors,
    ["costs"] = SearchQuality.SpeedSetupAndCosts,
    ["or-library"] = () => SearchQuality.OrLibrary(Environment.GetEnvironmentVariable("WT100")),
    ["milp"] = MilpBaseline.Run,
    ["coverage"] = Coverage.Run,
    ["tool"] = () => ToolBenchmarks.Run(tool),
    ["peers"] = () => PeerComparison.Run(tool, Environment.GetEnvironmentVariable("PEERS_PYTHON")),
    ["explain"] = () => ExplainBenchmarks.Run(tool),
    ["bidding"] = () => BiddingBenchmarks.Run(tool),
    ["hindsight"] = () => ArrivalBenchmarks.Bound(tool),
    ["best-rate"] = () => ArrivalBenchmarks.BestRate(tool),
    ["rush"] = () => ArrivalBenchmarks.Rush(tool),
    ["live"] = () => LiveBenchmarks.Run(tool),
    ["reading"] = () => ReadingBenchmarks.Run(tool),
    ["cluster"] = () => ClusterBenchmarks.Run(tool),
};
if (!args.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Name some of these, or none for all: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

var chosenNames = args.Length > 0 ? args : [.. benchmarks.Keys];
foreach (var name in chosenNames)
{
    Console.WriteLine($"\n## {name}");
    benchmarks[name]();
}

return 0;

using SubcontractSim.Benchmarks;

// Runs the named benchmarks, or all of them. docs/performance.md holds the figures.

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
    ["best-rate"] = () => ArrivalBenchmarks.BestRate(tool),
    ["rush"] = () => ArrivalBenchmarks.Rush(tool),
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

using System.Globalization;
using SubcontractSim.Benchmarks;

// Runs the named benchmarks, or all of them. docs/performance.md holds the figures.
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
    ["or-library"] = () => SearchQuality.OrLibrary(Environment.GetEnvironmentVariable("WT100")),
    ["milp"] = MilpBaseline.Run,
    ["tool"] = () => ToolBenchmarks.Commands(tool),
    ["reading"] = () => ReadingBenchmarks.Run(tool),
    ["cluster"] = () => ClusterBenchmarks.Run(tool),
};
if (args.Except(benchmarks.Keys).Any())
{
    Console.Error.WriteLine($"Name some of these, or none for all: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

foreach (var name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine($"\n## {name}");
    benchmarks[name]();
}

return 0;

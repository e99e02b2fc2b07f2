using SubcontractSim.Tests;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The installed tool beside the same markets in Mesa and SimPy, each timed as a whole process.</summary>
internal static class PeerComparison
{
    // The market of simpy_market.py.
    private const string MarketOverTime = """
        policy: heaviest-first
        population:
          size: 1000
          interarrival: { exponential: { mean: 17 } }
          types:
            a: { duration: { uniform: { min: 1, max: 100 } }, weight: { uniform: { min: 1, max: 100 } } }
        """;

    private static readonly Peer Mesa = new("Mesa", "mesa_market.py", ToolBenchmarks.Market, ["mesa.csv"]);
    private static readonly Peer SimPy = new("SimPy", "simpy_market.py", MarketOverTime, []);

    private static readonly Work[] AllWork =
    [
        new(Mesa, Runs: 10_000, Agents: 100, Turns: 15),
        new(Mesa, Runs: 100_000, Agents: 100, Turns: 5),
        new(Mesa, Runs: 1, Agents: 1_000_000, Turns: 5),
        new(SimPy, Runs: 1_000, Agents: 1_000, Turns: 7),
        new(SimPy, Runs: 1, Agents: 1_000_000, Turns: 5),
    ];

    /// <param name="python">An interpreter that has Mesa and SimPy.</param>
    public static void Run(InstalledTool tool, string? python)
    {
        if (python is null)
        {
            Console.WriteLine("Skipped. Set PEERS_PYTHON to a Python that has Mesa and SimPy.");
            return;
        }

        PrintHeader("Runs", "Agents", "Peer", "Its time", "subsim", "Times as fast", "Range");
        foreach (var work in AllWork)
        {
            Compare(tool, python, work);
        }
    }

    private static void Compare(InstalledTool tool, string python, Work work)
    {
        var script = Path.Combine(Repository.Root, "tests", "SubcontractSim.Benchmarks", work.Peer.Script);
        string[] peerCommand = [python, script, $"{work.Agents}", $"{work.Runs}", .. work.Peer.MoreArguments];
        var command = ToolCommand(tool, work);

        // The two take turns, so that a change in the machine's speed affects both sides of each ratio.
        var peerSeconds = new List<double>();
        var seconds = new List<double>();
        for (var turn = 0; turn < work.Turns; turn++)
        {
            peerSeconds.Add(tool.Seconds(peerCommand));
            seconds.Add(tool.Seconds(command));
        }

        var ratios = peerSeconds.Zip(seconds, (peer, own) => peer / own).ToList();
        PrintRow(
            $"{work.Runs:N0}",
            $"{work.Agents:N0}",
            work.Peer.Name,
            FormatTime(peerSeconds.Median()),
            FormatTime(seconds.Median()),
            $"{ratios.Median():0.0}",
            $"{ratios.Min():0.0} to {ratios.Max():0.0}"
        );
    }

    private static string[] ToolCommand(InstalledTool tool, Work work)
    {
        var market = tool.Write("peer.yaml", work.Peer.Market);
        string[] size = ["--set", $"population.size={work.Agents}"];
        if (work.Runs == 1)
        {
            return [tool.Command, "run", market, .. size];
        }

        return [tool.Command, "study", market, "--fresh", .. size, "--set", $"study.replications={work.Runs}"];
    }

    /// <param name="Market">The scenario of the market that the script plays.</param>
    private sealed record Peer(string Name, string Script, string Market, string[] MoreArguments);

    private sealed record Work(Peer Peer, int Runs, int Agents, int Turns);
}

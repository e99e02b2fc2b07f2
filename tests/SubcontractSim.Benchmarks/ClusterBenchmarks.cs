using System.Text.Json;
using Akka.Actor;
using SubcontractSim.Cluster;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;
using SubcontractSim.Studies.Storage.Folders;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>How much a second slot speeds a study up, locally and on a worker.</summary>
internal static class ClusterBenchmarks
{
    private const int Repeats = 3;

    // With weights in proportion to durations, the search takes nearly all of a run's time.
    private const string SearchHeavyStudy = """
        policy: exact
        population:
          size: 300
          types:
            a: { duration: &range { uniform: { min: 1, max: 100 } }, weight: *range, correlation: 1 }
        study: { replications: 2000 }
        """;

    public static void Run(InstalledTool tool)
    {
        string[] study = [tool.Command, "study", tool.Write("solver.yaml", SearchHeavyStudy), "--fresh"];
        string[] oneSlotStudy = [.. study, "--parallel", "1"];
        string[] twoSlotStudy = [.. study, "--parallel", "2"];

        // The three take turns, so that a change in the machine's load affects them alike.
        var oneSlot = new List<double>();
        var twoSlots = new List<double>();
        var withWorker = new List<double>();
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            oneSlot.Add(tool.Seconds(oneSlotStudy));
            twoSlots.Add(tool.Seconds(twoSlotStudy));
            withWorker.Add(SecondsTaken(() => RunWithWorker(tool, oneSlotStudy)));
        }

        var baseline = oneSlot.Median();
        PrintHeader("Slots", "Time", "Times as fast");
        PrintSpeedup("One local", baseline, baseline);
        PrintSpeedup("Two local", twoSlots.Median(), baseline);
        PrintSpeedup("A coordinator and a worker, one each", withWorker.Median(), baseline);

        var rate = RunsStoredPerSecond(tool, tool.Write("market.yaml", ToolBenchmarks.Market));
        Console.WriteLine($"\nThe coordinator stores {rate:N0} runs a second.");
    }

    private static void PrintSpeedup(string slots, double seconds, double baselineSeconds) =>
        PrintRow(slots, FormatTime(seconds), $"{baselineSeconds / seconds:0.00}");

    private static void RunWithWorker(InstalledTool tool, string[] study)
    {
        var coordinator = tool.Start([.. study, "--listen", "127.0.0.1:0"]);

        // The coordinator's first line ends with its address.
        var firstLine = coordinator.StandardError.ReadLine()!;
        var address = firstLine.Split(' ')[^1];
        var worker = tool.Start(tool.Command, "worker", "--parallel", "1", "--join", address);
        InstalledTool.WaitForExit(coordinator);
        InstalledTool.WaitForExit(worker);
    }

    // Measures the coordinator's own work for a run: decoding, storing and settling it. The network is left out.
    private static double RunsStoredPerSecond(InstalledTool tool, string market)
    {
        var replications = new Setting("study.replications", "500000");
        var file = ScenarioFile.Open(Path.Combine(tool.Folder, market), [replications], Stream.Null);
        using var folder = StudyFolder.Create(Path.Combine(tool.Folder, "storing"));
        using var store = folder.OpenStore(Manifest.Create(market, file, file.ReadStudy()));
        using var system = ActorSystem.Create("storing", "akka.loglevel = off\nakka.stdout-loglevel = off");
        var runner = new StudyRunner(store);
        runner.Add(new InstantSlot(store.Manifest.StoredMetrics.Count));
        var seconds = SecondsTaken(() => runner.RunAsync(system, default).Wait());
        return runner.Progress.Done / seconds;
    }

    /// <summary>A slot that plays nothing. It decodes the same encoded run for every trial.</summary>
    private sealed class InstantSlot(int metrics) : ISlot
    {
        private readonly byte[] _encodedRun = EncodeRun(metrics);

        public string Owner => "instant";

        public bool IsLost => false;

        public Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation)
        {
            IReadOnlyList<TrialResult> results = [.. batch.Select(trial => new TrialResult(trial, [DecodeRun()]))];
            return Task.FromResult(results);
        }

        private static byte[] EncodeRun(int metrics)
        {
            // Multiples of pi have as many digits as real results.
            var values = Enumerable.Range(1, metrics).Select(multiple => Math.PI * multiple);
            var run = new RunRecord(RunStatus.Optimal, [.. values]);
            return JsonSerializer.SerializeToUtf8Bytes(run, WireSerializer.Json);
        }

        private RunRecord DecodeRun() => JsonSerializer.Deserialize<RunRecord>(_encodedRun, WireSerializer.Json)!;
    }
}

using System.Text.Json;
using Akka.Actor;
using SubcontractSim.Cluster;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

internal static class ClusterBenchmarks
{
    // Weights in proportion to durations make the search nearly all of a run.
    private const string BoundBySolver = """
        policy: exact
        population:
          size: 300
          types:
            a: { duration: &range { uniform: { min: 1, max: 100 } }, weight: *range, correlation: 1 }
        study: { replications: 5000 }
        """;

    public static void Run(InstalledTool tool)
    {
        string[] study = [tool.Command, "study", tool.Write("solver.yaml", BoundBySolver), "--fresh", "--parallel"];
        var times = Enumerable
            .Range(0, 3)
            .Select(_ =>
                (
                    One: tool.Seconds(1, [.. study, "1"]),
                    Two: tool.Seconds(1, [.. study, "2"]),
                    Cluster: Timed(() => WithAWorker(tool, [.. study, "1"])).Seconds
                )
            )
            .ToList();
        var alone = times.Select(time => time.One).Median();
        Header("Lanes", "Time", "Times as fast");
        void Case(string lanes, double seconds) => Row(lanes, Time(seconds), $"{alone / seconds:0.00}");
        Case("One local", alone);
        Case("Two local", times.Select(time => time.Two).Median());
        Case("A coordinator and a worker, one each", times.Select(time => time.Cluster).Median());
        var rate = StoringRate(tool, tool.Write("market.yaml", ToolBenchmarks.Market));
        Console.WriteLine($"\nThe coordinator stores {rate:N0} runs a second.");
    }

    private static string WithAWorker(InstalledTool tool, string[] study)
    {
        var coordinator = tool.Start([.. study, "--listen", "127.0.0.1:0"]);
        var worker = tool.Start(
            tool.Command,
            "worker",
            "--parallel",
            "1",
            "--join",
            coordinator.StandardError.ReadLine()!.Split(' ')[^1]
        );
        return InstalledTool.Finish(coordinator) + InstalledTool.Finish(worker);
    }

    // The coordinator's own work for a run: decode it, store it and settle it. The network's is not counted.
    private static double StoringRate(InstalledTool tool, string market)
    {
        var file = ScenarioFile.Open(
            Path.Combine(tool.Folder, market),
            [new Setting("study.replications", "500000")],
            Stream.Null
        );
        using var folder = StudyFolder.Create(Path.Combine(tool.Folder, "storing"));
        using var store = folder.OpenStore(Manifest.Create(market, file, file.ReadStudy()));
        using var system = ActorSystem.Create("storing", "akka.loglevel = off\nakka.stdout-loglevel = off");
        var runner = new StudyRunner(store);
        runner.Add(new InstantLane(store.Manifest.Metrics.Count));
        var seconds = Timed(() => runner.RunAsync(system, default).Wait(Timeout.Infinite)).Seconds;
        return runner.Progress.Done / seconds;
    }

    private sealed class InstantLane(int metrics) : ILane
    {
        private readonly byte[] _run = JsonSerializer.SerializeToUtf8Bytes(
            new RunRecord(RunStatus.Optimal, [.. Enumerable.Range(1, metrics).Select(i => Math.PI * i)]),
            WireSerializer.Json
        );

        public string Owner => "instant";

        public bool IsLost => false;

        public Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation) =>
            Task.FromResult<IReadOnlyList<TrialResult>>([
                .. batch.Select(trial => new TrialResult(
                    trial,
                    [JsonSerializer.Deserialize<RunRecord>(_run, WireSerializer.Json)!]
                )),
            ]);
    }
}

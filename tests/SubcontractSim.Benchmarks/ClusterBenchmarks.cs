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
    public static void Run(InstalledTool tool)
    {
        var market = tool.Write("market.yaml", ToolBenchmarks.Market);

        // Weights in proportion to durations make the search nearly all of a run.
        string[] study =
        [
            tool.Command,
            "study",
            market,
            "--fresh",
            "--parallel",
            "1",
            "--set",
            "policy=exact",
            "--set",
            "population.size=300",
            "--set",
            "population.types.a.correlation=1",
            "--set",
            "study.replications=2000",
        ];
        var alone = tool.Measure(1, study).Seconds;
        var together = Timed(() => WithAWorker(tool, study)).Seconds;
        Header("One lane", "Coordinator and worker, a lane each", "Speed-up", "Runs stored a second");
        Row(Time(alone), Time(together), $"{alone / together:0.00}", $"{StoringRate(tool, market):N0}");
    }

    private static long WithAWorker(InstalledTool tool, string[] study)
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
        using var store = folder.OpenStore(Manifest.Of(market, file, file.ReadStudy()));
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

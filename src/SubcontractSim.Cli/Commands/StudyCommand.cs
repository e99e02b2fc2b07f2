using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cli.Progress;
using SubcontractSim.Cluster;
using SubcontractSim.Input;
using SubcontractSim.Reports;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;
using SubcontractSim.Studies.Storage.Folders;

namespace SubcontractSim.Cli.Commands;

internal sealed class StudyCommand : Command
{
    private const int MaxWorkersToAwait = 1000;

    private readonly Terminal _terminal;
    private readonly ScenarioFlags _scenarioFlags;
    private readonly Option<string> _out;
    private readonly ParallelFlag _parallel;
    private readonly Option<bool> _fresh;
    private readonly FreshPolicyFlag _freshPolicies;
    private readonly Option<int?> _minWorkers;
    private readonly NetworkFlags _networkFlags;
    private readonly LogFlags _logFlags;

    public StudyCommand(Terminal terminal)
        : base("study", "Play a scenario's study, or resume or extend it, and write its tables and page")
    {
        _terminal = terminal;
        _scenarioFlags = new ScenarioFlags(this, terminal);
        _out = Flag.Text("--out", "DIR", "The study's folder [default: results/ and the file's name]").AddTo(this);
        _parallel = new ParallelFlag(this);
        _fresh = Flag.Switch("--fresh", "Discard the folder's stored runs, and start again").AddTo(this);
        _freshPolicies = new FreshPolicyFlag(this);
        _minWorkers = Flag.WholeNumber(
                "--min-workers",
                "N",
                "Wait for this many workers before starting",
                min: 0,
                max: MaxWorkersToAwait
            )
            .AddTo(this, FlagGroup.Cluster);
        _networkFlags = new NetworkFlags(this, "Also hand runs to the workers that join at this address");
        _logFlags = new LogFlags(this, terminal);
        _scenarioFlags.AddExternalFlags();
        _scenarioFlags.AddTableFlags();
        SetAction((line, _) => RunAsync(line));
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var logging = _logFlags.Read(line);
        await using var starter = CreateHostStarter(line, logging);

        _ = Task.Run(Store.Preload);
        var scenarioPath = _scenarioFlags.FilePath(line);
        var file = _scenarioFlags.Open(line);
        var plan = _scenarioFlags.ReadStudy(file);
        _scenarioFlags.NoteUnplayed(file, plan.Policies, "List it in study.policies.");
        var folderPath = line.GetValue(_out) ?? DefaultFolder(scenarioPath);
        var outputs = new StudyFiles(folderPath);
        outputs.Check(_scenarioFlags.InputPaths(line, file), logging.File);

        var manifest = Manifest.Create(scenarioPath, file, plan);
        BacklogCheck.Require(plan);
        var startsFresh = line.GetValue(_fresh);
        var freshPolicies = _freshPolicies.Read(line, plan);
        var discardsRuns = startsFresh || freshPolicies.Count > 0;
        if (discardsRuns || !Directory.Exists(folderPath))
        {
            // Refuses before anything is made or discarded. A resumed study is checked only if it has runs left.
            _parallel.RequireMemory(line, plan);
        }

        using var folder = StudyFolder.Create(folderPath);
        if (discardsRuns)
        {
            // The host may fail to get its port, so it is started before any stored run is discarded.
            await starter.StartIfPutOffAsync();
        }

        if (startsFresh)
        {
            folder.DeleteStore();
            outputs.Delete();
        }

        using var store = folder.OpenStore(manifest, freshPolicies);
        if (store.HadFormat1)
        {
            _terminal.Say($"The store now has format {Store.Format}, which earlier releases cannot open.");
        }

        DamageNotice.ShowRemoved(store, _terminal);
        ProgramNotice.ShowUnhashed(manifest, _terminal);
        var runner = new StudyRunner(store);
        var monitor = new StudyMonitor(_terminal, runner, store.Manifest, CommandLineWording.For(file.Externals));
        var study = new OpenStudy(file, plan, store.Manifest, runner, monitor);
        var host = await starter.GetHostAsync();
        await PlayAsync(line, host, study);
        ProgramNotice.ShowEditedSinceStart(manifest, plan, _terminal);
        if (study.HasRunsLeft && runner.Brake.FailingPolicy is { } failing)
        {
            _terminal.Say(
                $"error: The study stopped early, because the policy {failing} failed {FailureBrake.MaxFailures} "
                    + "runs and finished none. Mend its program, and play the study again."
            );
            return ExitCode.Failed;
        }

        if (study.HasRunsLeft)
        {
            var discardingFlag = startsFresh ? "--fresh" : "--fresh-policy";
            var command = discardsRuns ? $"The same command, without {discardingFlag}," : "The same command";
            _terminal.Say($"Interrupted with {monitor.DescribeRunCount()} stored. {command} resumes.");
            return ExitCode.Interrupted;
        }

        var exitCode = await ReportCommand.WriteAsync(store, folderPath, _terminal);
        if (_networkFlags.HasListenAddress(line))
        {
            PrintRunsByPlayer(runner.Progress);
        }

        return exitCode;
    }

    private static string DefaultFolder(string scenarioPath)
    {
        var name = scenarioPath == "-" ? "stdin" : Path.GetFileNameWithoutExtension(scenarioPath);
        return Path.Combine("results", name);
    }

    private HostStarter CreateHostStarter(ParseResult line, Logging logging)
    {
        if (_networkFlags.HasListenAddress(line))
        {
            var node = new Node(_networkFlags.ListenAddress(line), _networkFlags.LoadCredentials(line, _terminal));
            return new HostStarter(() => ActorHost.StartNodeAsync(node, logging), startNow: false);
        }

        if (line.GetValue(_minWorkers) > 0 || _networkFlags.HasAnyTlsFlag(line))
        {
            throw new InputException(
                "--min-workers and the --tls flags are for a study that takes workers. Add --listen HOST:PORT."
            );
        }

        return new HostStarter(() => ActorHost.StartAsync(logging), startNow: !logging.IsOn);
    }

    private async Task PlayAsync(ParseResult line, ActorHost host, OpenStudy study)
    {
        var slotCount = study.HasRunsLeft ? _parallel.FitSlots(line, study.Plan, _terminal) : 1;
        var slots = LocalSlot.Open(slotCount, host.System, study.Plan, study.Manifest.StoredMetrics);
        try
        {
            await PlayOnSlotsAsync(line, host, study, slots);
        }
        finally
        {
            foreach (var slot in slots)
            {
                slot.Dispose();
            }
        }
    }

    private async Task PlayOnSlotsAsync(ParseResult line, ActorHost host, OpenStudy study, LocalSlot[] slots)
    {
        using var interruption = new Interruption(_terminal);
        foreach (var slot in slots)
        {
            study.Runner.Add(slot);
        }

        await using var coordinator = _networkFlags.HasListenAddress(line)
            ? await StartCoordinatorAsync(line, host, study, interruption.Token)
            : null;
        await using var progress = study.Monitor.ShowProgress(() => coordinator?.Workers);
        host.Log.Information("Study {Name} starts with {Tally}", study.Manifest.Name, study.Monitor.DescribeRunCount());
        await study.Runner.RunAsync(host.System, interruption.Token);
        host.Log.Information("Study {Name} stops with {Tally}", study.Manifest.Name, study.Monitor.DescribeRunCount());
    }

    /// <summary>Starts to admit workers, and waits for as many as <c>--min-workers</c> asks for.</summary>
    private async Task<Coordinator> StartCoordinatorAsync(
        ParseResult line,
        ActorHost host,
        OpenStudy study,
        CancellationToken cancellation
    )
    {
        var programs = study.Manifest.Programs ?? new Dictionary<string, ProgramRecord>();
        var briefing = new Briefing(study.Manifest.Scenario, study.File.Tables.Contents, study.Manifest.StoredMetrics)
        {
            Fingerprints = programs.ToDictionary(program => program.Key, program => program.Value.Fingerprint),
        };
        var coordinator = new Coordinator(host.System, briefing, study.Runner, _terminal.Say);
        var minWorkers = line.GetValue(_minWorkers) ?? 0;
        var workersToAwait = study.HasRunsLeft ? minWorkers : 0;
        var workerCommand = CommandLineWording.For(study.Manifest).WorkerCommand(Endpoint.ListeningOn(host.System));
        _terminal.Say($"Listening. Start workers with: {workerCommand}");
        if (workersToAwait > 0)
        {
            _terminal.Say($"Waiting for {Wording.Count(workersToAwait, "worker")}.");
        }

        await coordinator.WaitForWorkersAsync(workersToAwait, cancellation);
        return coordinator;
    }

    private void PrintRunsByPlayer(StudyProgress progress)
    {
        var counts = progress.PlayedBy.Select(player => $"{Wording.Count(player.Value)} by {player.Key}");
        _terminal.Print($"Runs played: {string.Join("; ", counts)}.");
    }

    /// <summary>A study whose store is open, and which is ready to be played.</summary>
    private sealed record OpenStudy(
        ScenarioFile File,
        StudyPlan Plan,
        Manifest Manifest,
        StudyRunner Runner,
        StudyMonitor Monitor
    )
    {
        public bool HasRunsLeft => !Runner.Progress.IsFinished;
    }
}

using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cluster;
using SubcontractSim.Reports;
using SubcontractSim.Scenarios;
using SubcontractSim.Input;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli.Commands;

internal sealed class StudyCommand : Command
{
    private readonly Terminal _terminal;
    private readonly ScenarioFlags _scenario;
    private readonly Option<string> _out;
    private readonly Option<int?> _parallel;
    private readonly Option<bool> _fresh;
    private readonly Option<int?> _minWorkers;
    private readonly NetworkFlags _network;
    private readonly LogFlags _logging;

    public StudyCommand(Terminal terminal)
        : base("study", "Play a scenario's study, or resume it, and write its tables and page")
    {
        (_terminal, _scenario) = (terminal, new ScenarioFlags(this, terminal));
        _out = Flag.Text("--out", "DIR", "The study's folder [default: results/ and the file's name]").AddTo(this);
        _parallel = Flag.Parallel().AddTo(this);
        _fresh = new Option<bool>("--fresh")
        {
            Description = "Discard the folder's stored runs, and start again",
            Arity = ArgumentArity.Zero,
        }.AddTo(this);
        _minWorkers = Flag.Whole("--min-workers", "N", "Wait for this many workers before starting", 0, 1000)
            .AddTo(this);
        _network = new NetworkFlags(this, "Also hand runs to the workers that join at this address");
        _logging = new LogFlags(this, terminal);
        _scenario.AddTableFlags();
        SetAction((line, _) => RunAsync(line));
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var (logging, listens) = (_logging.Read(line), _network.Listens(line));
        if (!listens && (line.GetValue(_minWorkers) > 0 || _network.HasTls(line)))
        {
            throw new InputException(
                "--min-workers and the --tls flags are for a study that takes workers. Add --listen HOST:PORT."
            );
        }

        await using var starter = new HostStarter(
            listens ? NodeStarter(line, logging) : () => ActorHost.StartAsync(logging),
            early: !listens && !logging.IsOn
        );
        var (file, plan) = _scenario.Read(line, file => file.ReadStudy());
        var path = _scenario.PathOf(line);
        var destination = line.GetValue(_out)
            ?? Path.Combine("results", path == "-" ? "stdin" : Path.GetFileNameWithoutExtension(path));
        var files = new StudyFiles(destination);
        files.Check(_scenario.Inputs(line, file), logging.File);
        using var folder = StudyFolder.Create(destination);

        // Nothing is discarded until the host, which may fail to get its port, is up.
        if (line.GetValue(_fresh))
        {
            await starter.Started;
            folder.DeleteStore();
            files.Delete();
        }

        using var store = folder.OpenStore(Manifest.Create(path, file, plan));
        var runner = new StudyRunner(store);
        var watch = new StudyWatch(_terminal, runner, store.Manifest);
        await PlayAsync(line, await starter.Started, runner, watch, new Subject(file, plan, store.Manifest));
        if (runner.Progress.Done < runner.Progress.Needed)
        {
            _terminal.Say(
                $"Interrupted with {watch.Tally} stored. "
                    + $"The same command{(line.GetValue(_fresh) ? ", without --fresh," : "")} resumes."
            );
            return ExitCode.Interrupted;
        }

        var exitCode = await ReportCommand.WriteAsync(store, destination, _terminal);
        if (listens)
        {
            var shares = runner.Progress.PlayedBy.Select(owner => $"{Wording.Count(owner.Value)} by {owner.Key}");
            _terminal.Print($"Runs played: {string.Join("; ", shares)}.");
        }

        return exitCode;
    }

    private Func<Task<ActorHost>> NodeStarter(ParseResult line, Logging logging)
    {
        var node = new Node(_network.Endpoint(line), _network.Credentials(line));
        return () => NetworkFlags.StartAsync(node, logging);
    }

    private async Task PlayAsync(
        ParseResult line,
        ActorHost host,
        StudyRunner runner,
        StudyWatch watch,
        Subject subject
    )
    {
        using var interruption = new Interruption();
        Array.ForEach(
            LocalLane.Open(line.LanesOf(_parallel), host.System, subject.Plan, subject.Manifest.Metrics),
            runner.Add
        );
        await using var coordinator = _network.Listens(line)
            ? await CoordinateAsync(line, host, runner, subject, interruption.Token)
            : null;
        await using var progress = watch.Show(() => coordinator?.Workers);
        host.Log.Information("Study {Name} starts with {Tally}", subject.Manifest.Name, watch.Tally);
        await runner.RunAsync(host.System, interruption.Token);
        host.Log.Information("Study {Name} stops with {Tally}", subject.Manifest.Name, watch.Tally);
    }

    private async Task<Coordinator> CoordinateAsync(
        ParseResult line,
        ActorHost host,
        StudyRunner runner,
        Subject subject,
        CancellationToken cancellation
    )
    {
        var briefing = new Briefing(subject.Manifest.Scenario, subject.File.Tables.Contents, subject.Manifest.Metrics);
        var coordinator = new Coordinator(host.System, briefing, runner, _terminal.Say);
        var wanted = runner.Progress.Done < runner.Progress.Needed ? line.GetValue(_minWorkers) ?? 0 : 0;
        _terminal.Say($"Listening. Start workers with: subsim worker --join {Endpoint.ListeningOn(host.System)}");
        if (wanted > 0)
        {
            _terminal.Say($"Waiting for {Wording.Count(wanted, "worker")}.");
        }

        await coordinator.WaitForAsync(wanted, cancellation);
        return coordinator;
    }

    private sealed record Subject(ScenarioFile File, StudyPlan Plan, Manifest Manifest);
}

using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cluster;
using SubcontractSim.Input;
using SubcontractSim.Reports;

namespace SubcontractSim.Cli.Commands;

internal sealed class WorkerCommand : Command
{
    private static readonly TimeSpan DefaultJoinTimeout = TimeSpan.FromSeconds(20);

    private readonly Terminal _terminal;
    private readonly Option<string> _join;
    private readonly ParallelFlag _parallel;
    private readonly Option<TimeSpan?> _timeout;
    private readonly NetworkFlags _networkFlags;
    private readonly ExternalFlags _externalFlags;
    private readonly LogFlags _logFlags;

    public WorkerCommand(Terminal terminal)
        : base("worker", "Play runs for a study that was started with --listen")
    {
        _terminal = terminal;
        _join = Flag.Text("--join", "HOST:PORT", "The study's --listen address").AddTo(this);
        _join.Required = true;
        _parallel = new ParallelFlag(this);
        _timeout = Flag.Seconds(
                "--timeout",
                "Give up when the coordinator cannot be joined for this long [default: 20]"
            )
            .AddTo(this);
        _networkFlags = new NetworkFlags(
            this,
            "This worker's own address [default: a free port on the route to the coordinator]"
        );
        _logFlags = new LogFlags(this, terminal);
        _externalFlags = new ExternalFlags(this);
        SetAction((line, _) => RunAsync(line));
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var coordinator = Endpoint.Parse(line.GetRequiredValue(_join), _join.Name);
        var credentials = _networkFlags.LoadCredentials(line, _terminal);
        Node.RequireTlsUnlessLoopback(coordinator, credentials);
        var node = new Node(OwnAddress(line, coordinator), credentials);
        var logging = _logFlags.Read(line);
        OutputFile.Check([logging.File], inputs: []);

        var worker = new Worker(coordinator, _parallel.SlotCount(line), _terminal.Say)
        {
            FitSlots = plan => _parallel.FitSlots(line, plan, _terminal),
            Externals = _externalFlags.Read(line),
            Credentials = credentials,
        };
        var joinTimeout = line.GetValue(_timeout) ?? DefaultJoinTimeout;
        using var interruption = new Interruption(_terminal);
        var runsPlayed = 0L;
        while (true)
        {
            // A node cannot join a cluster twice, so each attempt has a new host.
            await using var host = await ActorHost.StartNodeAsync(node, logging);
            var result = await worker.WorkAsync(host.System, joinTimeout, interruption.Token);
            runsPlayed += result.Runs;
            switch (result.Ending)
            {
                case Ending.Dismissed:
                    _terminal.Say($"The study has ended. This worker played {Wording.Count(runsPlayed, "run")}.");
                    return ExitCode.Done;
                case Ending.Interrupted:
                    _terminal.Say($"Interrupted after {Wording.Count(runsPlayed, "run")}.");
                    return ExitCode.Interrupted;
                case Ending.Refused:
                    _terminal.Say($"error: {result.Reason}");
                    return ExitCode.Failed;
                case Ending.NeverJoined:
                    var explanation = await Diagnosis.ExplainFailedJoinAsync(coordinator, credentials);
                    _terminal.Say($"error: Gave up on joining {coordinator}. {explanation}");
                    return ExitCode.Failed;
                case Ending.Disconnected:
                    _terminal.Say("Lost the coordinator. Trying to join again.");
                    break;
            }
        }
    }

    private Endpoint OwnAddress(ParseResult line, Endpoint coordinator) =>
        _networkFlags.HasListenAddress(line) ? _networkFlags.ListenAddress(line) : coordinator.FindLocalEndpoint();
}

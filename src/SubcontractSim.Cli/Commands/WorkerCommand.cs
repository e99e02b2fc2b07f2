using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Cluster;
using SubcontractSim.Reports;
using SubcontractSim.Input;

namespace SubcontractSim.Cli.Commands;

internal sealed class WorkerCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Option<string> _join;
    private readonly Option<int?> _parallel;
    private readonly Option<TimeSpan?> _timeout;
    private readonly NetworkFlags _network;
    private readonly LogFlags _logging;

    public WorkerCommand(Terminal terminal)
        : base("worker", "Play runs for a study that was started with --listen")
    {
        _terminal = terminal;
        _join = Flag.Text("--join", "HOST:PORT", "The study's --listen address").AddTo(this);
        _join.Required = true;
        _parallel = Flag.Parallel().AddTo(this);
        _timeout = Flag.Seconds(
                "--timeout",
                "Give up when the coordinator cannot be joined for this long [default: 20]"
            )
            .AddTo(this);
        _network = new NetworkFlags(
            this,
            "This worker's own address [default: a free port on the route to the coordinator]"
        );
        _logging = new LogFlags(this, terminal);
        SetAction((line, _) => RunAsync(line));
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var (coordinator, credentials) = (
            Endpoint.Parse(line.GetRequiredValue(_join), _join.Name),
            _network.Credentials(line)
        );
        Node.RequireTls(coordinator, credentials);
        var (node, logging) = (
            new Node(_network.Listens(line) ? _network.Endpoint(line) : coordinator.LocalSide(), credentials),
            _logging.Read(line)
        );
        OutputFile.Check([logging.File], inputs: []);
        var worker = new Worker(coordinator, line.LanesOf(_parallel), _terminal.Say);
        using var interruption = new Interruption();
        var runs = 0L;
        while (true)
        {
            await using var host = await NetworkFlags.StartAsync(node, logging);
            var shift = await worker.WorkAsync(
                host.System,
                line.GetValue(_timeout) ?? TimeSpan.FromSeconds(20),
                interruption.Token
            );
            runs += shift.Runs;
            var (exitCode, message) = shift.Ending switch
            {
                Ending.Dismissed => (
                    ExitCode.Done,
                    $"The study has ended. This worker played {Wording.Count(runs, "run")}."
                ),
                Ending.Interrupted => (ExitCode.Interrupted, $"Interrupted after {Wording.Count(runs, "run")}."),
                Ending.Refused => (ExitCode.Failed, $"error: {shift.Reason}"),
                Ending.NeverJoined => (
                    ExitCode.Failed,
                    $"error: Gave up on joining {coordinator}. {await Diagnosis.ExplainFailedJoinAsync(coordinator, credentials)}"
                ),
                _ => ((int?)null, "Lost the coordinator. Trying to join again."),
            };
            _terminal.Say(message);
            if (exitCode is { } code)
            {
                return code;
            }
        }
    }
}

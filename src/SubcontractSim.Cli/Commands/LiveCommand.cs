using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Input;
using SubcontractSim.Live;

namespace SubcontractSim.Cli.Commands;

internal sealed class LiveCommand : Command
{
    private const string StandardInput = "-";

    private readonly Terminal _terminal;
    private readonly ScenarioFlags _scenarioFlags;
    private readonly Option<int?> _port;
    private readonly Option<bool> _noOpen;

    public LiveCommand(Terminal terminal)
        : base("live", "Show the market in a browser, with controls that replay it")
    {
        _terminal = terminal;
        _scenarioFlags = new ScenarioFlags(this, terminal);
        _scenarioFlags.MakeFileOptional("A scenario (YAML, JSON) or a table of agents [default: the starter scenario]");
        _port = Flag.WholeNumber("--port", "N", "The port on 127.0.0.1 [default: a free one]", 0, IPEndPoint.MaxPort)
            .AddTo(this);
        _noOpen = Flag.Switch("--no-open", "Print the address, but do not open a browser").AddTo(this);
        _scenarioFlags.AddTableFlags();
        SetAction((line, _) => RunAsync(line));
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var logging = new Logging(_terminal, IsVerbose: false, File: null);
        await using var hostStarter = new HostStarter(() => ActorHost.StartAsync(logging), startNow: true);
        var source = ReadSource(line);
        var host = await hostStarter.GetHostAsync();

        using var interruption = new Interruption(_terminal);
        await using var server = await ListenAsync(source, host, line.GetValue(_port) ?? 0);
        _terminal.Print(server.Address);
        _terminal.Say("The market is live at this address. Press Ctrl-C to stop.");
        if (_terminal.OutputIsScreen && !line.GetValue(_noOpen))
        {
            await OpenBrowserAsync(server.Address);
        }

        await Task.Delay(Timeout.Infinite, interruption.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        return ExitCode.Interrupted;
    }

    private LiveSource ReadSource(ParseResult line)
    {
        var path = _scenarioFlags.OptionalFilePath(line);
        if (path == StandardInput)
        {
            throw new InputException(
                "'live' shows commands that name its file, so it needs one. Save the input first."
            );
        }

        if (path is not null)
        {
            var file = _scenarioFlags.Open(line);
            return new LiveSource(path, file, _scenarioFlags.ReadScenario(file), CommandLineWording.Instance);
        }

        using var stream = NewCommand.OpenStarter();
        var starter = _scenarioFlags.OpenStream(line, stream);
        return new LiveSource(StandardInput, starter, _scenarioFlags.ReadScenario(starter), CommandLineWording.Instance)
        {
            CommandPrefix = "subsim new - | ",
        };
    }

    private async Task<LiveServer> ListenAsync(LiveSource source, ActorHost host, int port)
    {
        try
        {
            return await LiveServer.StartAsync(source, host.System, port, ShowFault);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            var cause = error.GetBaseException().Message;
            throw new InputException(
                new Location(_port.Name),
                $"Port {port} cannot be used ({cause}). Choose another, or leave out {_port.Name} to get a free one."
            );
        }
    }

    private void ShowFault(Exception fault) => _terminal.Say($"error: A request failed. {fault.Message}");

    private async Task OpenBrowserAsync(string address)
    {
        var isOpened = await BrowserOpener.TryOpenAsync(address);
        if (!isOpened)
        {
            _terminal.Say("note: No browser could be opened. Paste the address into one.");
        }
    }
}

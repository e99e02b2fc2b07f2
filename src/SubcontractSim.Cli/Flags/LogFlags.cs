using System.CommandLine;
using SubcontractSim.Cli.Hosting;

namespace SubcontractSim.Cli.Flags;

/// <summary>The flags that turn logging on.</summary>
internal sealed class LogFlags
{
    private readonly Terminal _terminal;
    private readonly Option<bool> _verbose;
    private readonly Option<string> _file;

    public LogFlags(Command command, Terminal terminal)
    {
        _terminal = terminal;
        _verbose = Flag.Switch("--verbose", "Tell each round in words, on standard error")
            .AddTo(command, FlagGroup.Logging);
        _file = Flag.Text("--log-file", "FILE", "Append the log to a file, as JSON lines")
            .AddTo(command, FlagGroup.Logging);
    }

    public Logging Read(ParseResult line) => new(_terminal, line.GetValue(_verbose), line.GetValue(_file));
}

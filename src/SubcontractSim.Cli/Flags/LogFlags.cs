using System.CommandLine;
using SubcontractSim.Cli.Hosting;

namespace SubcontractSim.Cli.Flags;

internal sealed class LogFlags(Command command, Terminal terminal)
{
    private readonly Option<bool> _verbose = new Option<bool>("--verbose")
    {
        Description = "Show the messages between the actors",
        Arity = ArgumentArity.Zero,
    }.AddTo(command);
    private readonly Option<string> _file = Flag.Text("--log-file", "FILE", "Append the log to a file, as JSON lines")
        .AddTo(command);

    public Logging Read(ParseResult line) => new(terminal, line.GetValue(_verbose), line.GetValue(_file));
}

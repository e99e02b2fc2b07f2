using System.Globalization;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace SubcontractSim.Cli.Hosting;

/// <summary>Writes log events to the terminal's error stream.</summary>
internal sealed class TerminalSink(Terminal terminal) : ILogEventSink
{
    private readonly MessageTemplateTextFormatter _formatter = new(
        "{Timestamp:HH:mm:ss.fff} {Level:u3} {Message:lj} {Exception}",
        CultureInfo.InvariantCulture
    );

    public void Emit(LogEvent logEvent)
    {
        using var line = new StringWriter();
        _formatter.Format(logEvent, line);
        terminal.Say(line.ToString().TrimEnd());
    }
}

using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;
using Serilog.Formatting.Json;
using SubcontractSim.Input;

namespace SubcontractSim.Cli.Hosting;

/// <summary>
/// Where logs go. By default they go nowhere, since a failure reaches the user as an error with its cause.
/// </summary>
internal sealed record Logging(Terminal Terminal, bool IsVerbose, string? File)
{
    public bool IsOn => IsVerbose || File is not null;

    public Logger CreateLogger()
    {
        var log = new LoggerConfiguration().MinimumLevel.Is(
            IsVerbose ? LogEventLevel.Debug : LogEventLevel.Information
        );
        if (IsVerbose)
        {
            log.WriteTo.Sink(new TerminalSink(Terminal));
        }

        try
        {
            RefuseOtherContent();

            // Unlike the ordinary file sink, the auditing one reports a file that it cannot open.
            return (File is null ? log : log.AuditTo.File(new JsonFormatter(renderMessage: true), File)).CreateLogger();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Location(File!),
                $"The log cannot be written ({error.Message.TrimEnd('.')}). Choose another file."
            );
        }
    }

    private void RefuseOtherContent()
    {
        if (
            File is not null
            && new FileInfo(File) is { Exists: true, Length: > 0 }
            && System.IO.File.ReadLines(File).FirstOrDefault() is { } first
            && !first.StartsWith("{\"Timestamp\":", StringComparison.Ordinal)
        )
        {
            throw new InputException(
                new Location(File),
                "This file is not a log, so nothing is added to it. Choose another name."
            );
        }
    }

    private sealed class TerminalSink(Terminal terminal) : ILogEventSink
    {
        private readonly MessageTemplateTextFormatter _format = new(
            "{Timestamp:HH:mm:ss.fff} {Level:u3} {Message:lj} {Exception}",
            CultureInfo.InvariantCulture
        );

        public void Emit(LogEvent logEvent)
        {
            using var line = new StringWriter();
            _format.Format(logEvent, line);
            terminal.Say(line.ToString().TrimEnd());
        }
    }
}

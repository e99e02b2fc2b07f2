using System.Text;
using Spectre.Console;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Hosting;
using SubcontractSim.Input;
using SubcontractSim.Reports.Terminal;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Cli;

/// <summary>The standard streams. Results go to the output, and all else to the error stream.</summary>
internal sealed class Terminal(
    Stream input,
    Stream output,
    TextWriter error,
    bool outputIsScreen = false,
    bool errorIsScreen = false
)
{
    // Wide enough that text in a file or a pipe is never wrapped.
    private const int UnlimitedWidth = 2000;

    // A screen that reports this width or less, or none, is taken to have the default width.
    private const int ImplausibleScreenWidth = 20;
    private const int DefaultScreenWidth = 80;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly Lock _errorLock = new();
    private string _status = "";

    public Stream Input => input;

    public Stream Output => output;

    public bool OutputIsScreen => outputIsScreen;

    /// <summary>Whether a status line can be redrawn in place.</summary>
    public bool CanAnimate => errorIsScreen;

    public static Terminal ForProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            ConsoleEncoding.UseUntilExit(Utf8);
        }

        // Akka writes to the console at its start and end, whatever its loggers are. Only results may go there.
        Console.SetOut(TextWriter.Null);
        var isDumbTerminal = Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new Terminal(
            Console.OpenStandardInput(),
            Console.OpenStandardOutput(),
            new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true },
            outputIsScreen: !isDumbTerminal && !Console.IsOutputRedirected,
            errorIsScreen: !isDumbTerminal && !Console.IsErrorRedirected
        );
    }

    /// <summary>
    /// Spectre.Console turns escapes on in the classic Windows console only as it detects them. Elsewhere it would
    /// detect them by a list of terminals' names, which misses some.
    /// </summary>
    public static AnsiSupport ChooseEscapes(bool isStyled, bool isWindows)
    {
        if (!isStyled)
        {
            return AnsiSupport.No;
        }

        return isWindows ? AnsiSupport.Detect : AnsiSupport.Yes;
    }

    public StreamWriter OpenWriter() => new(output, Utf8, leaveOpen: true) { NewLine = "\n" };

    /// <summary>Writes a line of the result.</summary>
    public void Print(string line)
    {
        using var writer = OpenWriter();
        writer.WriteLine(Printable.Escape(line));
    }

    /// <summary>Writes tables of the result, styled and fitted if they go to a screen.</summary>
    public void Show(Action<TerminalView> show, CommandLineWording? wording = null)
    {
        using var writer = OpenWriter();
        var isStyled = outputIsScreen && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = ChooseEscapes(isStyled, OperatingSystem.IsWindows()),
                ColorSystem = isStyled ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = outputIsScreen ? ScreenWidth() : UnlimitedWidth;
        show(new TerminalView(console, wording ?? CommandLineWording.Instance));
    }

    /// <summary>Writes a line that is not part of the result, above the status line if there is one.</summary>
    public void Say(string line)
    {
        lock (_errorLock)
        {
            var status = _status;
            ClearStatus();
            error.Write($"{Printable.Escape(line)}\n");
            SetStatus(status);
        }
    }

    /// <summary>
    /// Says a message, with its remedies worded as flags. The compiler picks this overload for an interpolated string,
    /// so a message inside one is worded too.
    /// </summary>
    public void Say(Message message) => Say(message.ForCommandLine());

    public void ClearStatus() => SetStatus("");

    /// <summary>Redraws the status line in place.</summary>
    public void SetStatus(string text)
    {
        lock (_errorLock)
        {
            if (text.Length == 0 && _status.Length == 0)
            {
                return;
            }

            // Writing in the last column would wrap the line. The padding erases the rest of the old status.
            var fittedLength = Math.Min(text.Length, ScreenWidth() - 1);
            var fitted = text[..fittedLength];
            error.Write($"\r{fitted.PadRight(_status.Length)}\r");
            _status = fitted;
        }
    }

    private static int ScreenWidth()
    {
        try
        {
            var width = Console.WindowWidth;
            return width > ImplausibleScreenWidth ? width : DefaultScreenWidth;
        }
        catch (IOException)
        {
            return DefaultScreenWidth;
        }
    }
}

using System.Diagnostics;

namespace SubcontractSim.Cli;

/// <summary>Shows how long work is going: as a bar on a screen, and otherwise as a plain line now and then.</summary>
internal sealed class ProgressView : IAsyncDisposable
{
    private const int BarWidth = 16;

    private readonly Terminal _terminal;
    private readonly Timer _timer;

    /// <param name="describe">
    /// Given the time so far, says what share is done and what to write beside it, if anything.
    /// </param>
    public ProgressView(Terminal terminal, Func<TimeSpan, (double Share, string Text)?> describe)
    {
        var clock = Stopwatch.StartNew();
        var (first, interval) = terminal.CanAnimate ? (300, 150) : (5_000, 10_000);
        _terminal = terminal;
        _timer = new Timer(_ => Show(describe(clock.Elapsed)), null, first, interval);
    }

    public async ValueTask DisposeAsync()
    {
        await _timer.DisposeAsync();
        _terminal.SetStatus("");
    }

    private void Show((double Share, string Text)? progress)
    {
        if (_terminal.CanAnimate)
        {
            _terminal.SetStatus(
                progress is var (share, text)
                    ? $"{new string('█', (int)(share * BarWidth)).PadRight(BarWidth, '░')} {text}"
                    : ""
            );
        }
        else if (progress is var (_, text))
        {
            _terminal.Say(text);
        }
    }
}

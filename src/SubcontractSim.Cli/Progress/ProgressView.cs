using System.Diagnostics;

namespace SubcontractSim.Cli.Progress;

/// <summary>Shows the progress of long work: as a bar on a screen, and otherwise as a line at intervals.</summary>
internal sealed class ProgressView : IAsyncDisposable
{
    private const int BarWidth = 16;

    private static readonly TimeSpan FirstBarDelay = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan BarInterval = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan FirstLineDelay = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LineInterval = TimeSpan.FromSeconds(10);

    private readonly Terminal _terminal;
    private readonly Timer _timer;

    /// <param name="getReport">Takes the elapsed time. Returns null when there is nothing to show.</param>
    public ProgressView(Terminal terminal, Func<TimeSpan, ProgressReport?> getReport)
    {
        _terminal = terminal;
        var clock = Stopwatch.StartNew();
        if (terminal.CanAnimate)
        {
            _timer = new Timer(_ => DrawBar(getReport(clock.Elapsed)), state: null, FirstBarDelay, BarInterval);
        }
        else
        {
            _timer = new Timer(_ => WriteLine(getReport(clock.Elapsed)), state: null, FirstLineDelay, LineInterval);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _timer.DisposeAsync();
        _terminal.ClearStatus();
    }

    private void DrawBar(ProgressReport? report)
    {
        if (report is null)
        {
            _terminal.ClearStatus();
            return;
        }

        var filledWidth = (int)(report.ShareDone * BarWidth);
        var bar = new string('█', filledWidth).PadRight(BarWidth, '░');
        _terminal.SetStatus($"{bar} {report.Text}");
    }

    private void WriteLine(ProgressReport? report)
    {
        if (report is not null)
        {
            _terminal.Say(report.Text);
        }
    }
}

/// <summary>How far some work has come.</summary>
/// <param name="ShareDone">From 0 to 1.</param>
/// <param name="Text">What to write beside the bar.</param>
internal sealed record ProgressReport(double ShareDone, string Text);

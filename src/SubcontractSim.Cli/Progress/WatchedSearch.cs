using SubcontractSim.Cli.Hosting;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Cli.Progress;

/// <summary>
/// Runs searches and tracks their progress. The time limit or Ctrl-C ends one with what it has found so far.
/// </summary>
internal sealed class WatchedSearch(TimeSpan? timeLimit, Terminal terminal) : IProgress<double>
{
    private double _share;
    private volatile bool _isAskingWhatIf;

    public bool WasInterrupted { get; private set; }

    /// <returns>Null unless a long search is under way.</returns>
    public ProgressReport? CurrentProgress()
    {
        var share = Volatile.Read(ref _share);
        if (_isAskingWhatIf)
        {
            var percent = Math.Floor(100 * share);
            return new ProgressReport(share, $"Explaining, {percent}% of the agents. Ctrl-C keeps those done.");
        }

        if (share > 0)
        {
            var text = $"Searching, {100 * share:0}% of the limit. Ctrl-C takes the best so far.";
            return new ProgressReport(share, text);
        }

        return null;
    }

    public Solution Solve(Policy policy, Instance instance, CancellationToken cancellation) =>
        Watch(stop => policy.Solve(instance, new SearchOptions { Progress = this }, stop), cancellation);

    /// <summary>Runs what-if solves, which share one time limit. After a Ctrl-C they start cancelled.</summary>
    public T AskWhatIf<T>(Func<CancellationToken, T> work)
    {
        _isAskingWhatIf = true;
        var result = Watch(work, new CancellationToken(canceled: WasInterrupted));
        _isAskingWhatIf = false;
        return result;
    }

    public void Report(double value) => Volatile.Write(ref _share, value);

    private T Watch<T>(Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        using var interruption = new Interruption(terminal);
        using var timeUp = new CancellationTokenSource(timeLimit ?? Timeout.InfiniteTimeSpan);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            interruption.Token,
            timeUp.Token,
            cancellation
        );
        var result = work(stop.Token);
        interruption.OutliveCtrlC();
        if (interruption.IsRequested)
        {
            WasInterrupted = true;
        }

        // Hides the progress bar until the next search reports.
        Report(0);
        return result;
    }
}

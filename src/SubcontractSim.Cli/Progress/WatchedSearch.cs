using SubcontractSim.Cli.Hosting;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Cli.Progress;

/// <summary>
/// Runs a policy and tracks its progress. The time limit or Ctrl-C ends a search with its best schedule so far.
/// </summary>
internal sealed class WatchedSearch(TimeSpan? timeLimit, Terminal terminal) : IProgress<double>
{
    private double _shareOfLimitUsed;

    public bool WasInterrupted { get; private set; }

    /// <returns>Null unless a long search is under way.</returns>
    public ProgressReport? CurrentProgress()
    {
        var share = Volatile.Read(ref _shareOfLimitUsed);
        if (share > 0)
        {
            var text = $"Searching, {100 * share:0}% of the limit. Ctrl-C takes the best so far.";
            return new ProgressReport(share, text);
        }

        return null;
    }

    public Solution Solve(Policy policy, Instance instance, CancellationToken cancellation)
    {
        using var interruption = new Interruption(terminal);
        using var timeUp = new CancellationTokenSource(timeLimit ?? Timeout.InfiniteTimeSpan);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            interruption.Token,
            timeUp.Token,
            cancellation
        );
        var solution = policy.Solve(instance, new SearchOptions { Progress = this }, stop.Token);
        interruption.OutliveCtrlC();
        if (interruption.IsRequested)
        {
            WasInterrupted = true;
        }

        // Hides the progress bar until the next search reports.
        Report(0);
        return solution;
    }

    public void Report(double value) => Volatile.Write(ref _shareOfLimitUsed, value);
}

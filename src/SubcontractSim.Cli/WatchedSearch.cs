using SubcontractSim.Cli.Hosting;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Cli;

/// <summary>
/// Runs a policy for someone who is waiting. The time limit or Ctrl-C ends a search with its best so far.
/// </summary>
internal sealed class WatchedSearch(TimeSpan? timeLimit) : IProgress<double>
{
    private double _workUsed;

    public bool WasInterrupted { get; private set; }

    /// <summary>Null unless a long search is under way.</summary>
    public (double Share, string Text)? Progress =>
        Volatile.Read(ref _workUsed) is > 0 and var used
            ? (used, $"Searching, {100 * used:0}% of the limit. Ctrl-C takes the best so far.")
            : null;

    public Solution Solve(Policy policy, Instance instance)
    {
        using var interruption = new Interruption();
        using var timeUp = new CancellationTokenSource(timeLimit ?? Timeout.InfiniteTimeSpan);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interruption.Token, timeUp.Token);
        var solution = policy.Solve(instance, new SearchOptions { Progress = this }, stop.Token);
        WasInterrupted |= interruption.HasCome;
        Report(0);
        return solution;
    }

    public void Report(double value) => Volatile.Write(ref _workUsed, value);
}

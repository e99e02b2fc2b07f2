using SubcontractSim.Cli.Hosting;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Progress;

/// <summary>
/// Runs searches and tracks their progress. The time limit or Ctrl-C ends one with what it has found so far.
/// </summary>
internal sealed class WatchedSearch(TimeSpan? timeLimit, Terminal terminal) : IProgress<double>, IDisposable
{
    private readonly ShareDone _pricing = new();
    private readonly ShareDone _arrived = new();

    // Cancelled by Ctrl-C, so that later work starts cancelled.
    private readonly CancellationTokenSource _stop = new();
    private double _share;
    private volatile bool _isAskingWhatIf;
    private volatile int _round;
    private volatile int _rounds = 1;

    public bool WasInterrupted => _stop.IsCancellationRequested;

    public SearchControl Control =>
        new()
        {
            Options = new SearchOptions { Progress = this },
            TimeLimit = timeLimit ?? Timeout.InfiniteTimeSpan,
            PricingProgress = _pricing,
            ArrivalProgress = _arrived,
            Stop = _stop.Token,
        };

    /// <returns>Null unless a long search is under way.</returns>
    public ProgressReport? CurrentProgress()
    {
        var share = Volatile.Read(ref _share);
        if (_isAskingWhatIf && share == 0)
        {
            // The solves about a single agent report no share.
            return new ProgressReport(share, "Explaining. Ctrl-C keeps what is done.");
        }

        if (_isAskingWhatIf)
        {
            var percent = Math.Floor(100 * share);
            return new ProgressReport(share, $"Explaining, {percent}% of the agents. Ctrl-C keeps those done.");
        }

        if (_rounds > 1)
        {
            var text = $"Playing round {Wording.Count(_round)} of {Wording.Count(_rounds)}. Ctrl-C keeps those played.";
            return new ProgressReport((double)_round / _rounds, text);
        }

        if (_pricing.Share is > 0 and < 1 and var priced)
        {
            var percent = Math.Floor(100 * priced);
            return new ProgressReport(priced, $"Pricing, {percent}% of the payments. Ctrl-C estimates the rest.");
        }

        if (_arrived.Share > 0)
        {
            var percent = Math.Floor(100 * _arrived.Share);
            return new ProgressReport(_arrived.Share, $"Playing, {percent}% of the orders have arrived.");
        }

        if (share > 0)
        {
            var text = $"Searching, {100 * share:0}% of the limit. Ctrl-C takes the best so far.";
            return new ProgressReport(share, text);
        }

        return null;
    }

    /// <returns>Null if Ctrl-C ended a run that had neither a best schedule so far nor a finished round.</returns>
    public async Task<Run?> PlayAsync(Draw draw, Marketplace market, Policy policy)
    {
        _round = 1;
        _rounds = draw.Scenario.Terms.Rounds;
        using var interruption = new Interruption(terminal);
        using var link = interruption.Token.Register(_stop.Cancel);
        try
        {
            return await draw.PlayAsync(market, policy, RoundCancellation(policy, interruption));
        }
        catch (OperationCanceledException) when (WasInterrupted || interruption.IsRequested)
        {
            return null;
        }
        finally
        {
            EndWork(interruption);
        }
    }

    public void CountRound(int round) => _round = Math.Min(round + 1, _rounds);

    /// <summary>Runs what-if solves, which share one time limit.</summary>
    public T AskWhatIf<T>(Func<CancellationToken, T> work)
    {
        using var interruption = new Interruption(terminal);
        using var link = interruption.Token.Register(_stop.Cancel);
        _isAskingWhatIf = true;
        using var deadline = Control.Start(CancellationToken.None);
        var result = work(deadline.Control.Stop);
        _isAskingWhatIf = false;
        EndWork(interruption);
        return result;
    }

    public void Report(double value) => Volatile.Write(ref _share, value);

    public void Dispose() => _stop.Dispose();

    private CancellationToken RoundCancellation(Policy policy, Interruption interruption)
    {
        if (_rounds > 1)
        {
            return _stop.Token;
        }

        // Ctrl-C ends only a search. Its round must go on, to settle the best schedule so far.
        return policy.IsSearch ? CancellationToken.None : interruption.Token;
    }

    private void EndWork(Interruption interruption)
    {
        interruption.OutliveCtrlC();

        // Hides the progress bar until the next search reports.
        Report(0);
        _pricing.Report(0);
        _arrived.Report(0);
    }

    private sealed class ShareDone : IProgress<double>
    {
        private double _share;

        public double Share => Volatile.Read(ref _share);

        public void Report(double value) => Volatile.Write(ref _share, value);
    }
}

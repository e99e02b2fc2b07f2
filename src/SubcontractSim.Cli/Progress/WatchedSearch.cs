using SubcontractSim.Cli.Hosting;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.External;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Progress;

/// <summary>
/// Runs searches and tracks their progress. The time limit or Ctrl-C ends one with what it has found so far.
/// </summary>
internal sealed class WatchedSearch(TimeSpan? timeLimit, Terminal terminal) : IRunWatcher, IProgress<double>
{
    private readonly PricingProgress _pricing = new();
    private double _share;
    private volatile bool _isAskingWhatIf;
    private volatile int _round;
    private volatile int _rounds = 1;

    // Whether Ctrl-C ends the whole run, since there is no best schedule so far to settle.
    private volatile bool _isAllOrNothing;

    public bool WasInterrupted { get; private set; }

    /// <summary>Whether the time limit passed while a schedule or its prices were sought.</summary>
    public bool RanOutOfTime { get; private set; }

    /// <summary>Why a run that Ctrl-C ended has no result.</summary>
    public string LostRunNotice =>
        _rounds > 1
            ? $"Interrupted in {PresentRound}. There is no result without the last rounds."
            : "Interrupted before the external policy's run ended. There is no result.";

    /// <summary>Such as "round 12 of 2,000".</summary>
    private string PresentRound => $"round {Wording.Count(_round)} of {Wording.Count(_rounds)}";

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
            return new ProgressReport((double)_round / _rounds, $"Playing {PresentRound}. Ctrl-C gives no result.");
        }

        if (_pricing.Share is > 0 and var priced)
        {
            var percent = Math.Floor(100 * priced);
            return new ProgressReport(priced, $"Pricing, {percent}% of the payments. Ctrl-C estimates the rest.");
        }

        if (share > 0)
        {
            var text = $"Searching, {100 * share:0}% of the limit. Ctrl-C takes the best so far.";
            return new ProgressReport(share, text);
        }

        return null;
    }

    /// <returns>Null if Ctrl-C ended an external policy's run, or one that needs its last rounds.</returns>
    public async Task<Run?> PlayAsync(Draw draw, Marketplace market, Policy policy)
    {
        _rounds = draw.Scenario.Terms.Rounds;
        _isAllOrNothing = _rounds > 1 || policy is ExternalPolicy;
        if (!_isAllOrNothing)
        {
            // Ctrl-C ends only the search. The round must go on, to settle the best schedule so far.
            return await draw.PlayAsync(market, policy, this, CancellationToken.None);
        }

        using var interruption = new Interruption(terminal);
        try
        {
            return await draw.PlayAsync(market, policy, this, interruption.Token);
        }
        catch (OperationCanceledException) when (interruption.IsRequested)
        {
            return null;
        }
    }

    public void BeginRound(int round) => _round = round;

    public T Search<T>(Func<SearchControl, T> search, CancellationToken cancellation)
    {
        T SearchUntil(CancellationToken stop) =>
            search(new SearchControl(new SearchOptions { Progress = this }, _pricing, stop));

        // When it ends the whole run, Ctrl-C arrives through the token.
        return _isAllOrNothing ? LimitTime(SearchUntil, cancellation) : Watch(SearchUntil, cancellation);
    }

    /// <summary>Runs what-if solves, which share one time limit.</summary>
    public T AskWhatIf<T>(Func<CancellationToken, T> work)
    {
        _isAskingWhatIf = true;
        var result = Watch(work, CancellationToken.None);
        _isAskingWhatIf = false;
        return result;
    }

    public void Report(double value) => Volatile.Write(ref _share, value);

    /// <summary>After a Ctrl-C, later work starts cancelled.</summary>
    private T Watch<T>(Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        using var interruption = new Interruption(terminal);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interruption.Token, cancellation);
        if (WasInterrupted)
        {
            stop.Cancel();
        }

        var result = LimitTime(work, stop.Token);
        interruption.OutliveCtrlC();
        if (interruption.IsRequested)
        {
            WasInterrupted = true;
        }

        // Hides the progress bar until the next search reports.
        Report(0);
        _pricing.Report(0);
        return result;
    }

    private T LimitTime<T>(Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        using var timeUp = new CancellationTokenSource(timeLimit ?? Timeout.InfiniteTimeSpan);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeUp.Token, cancellation);
        var result = work(stop.Token);
        if (timeUp.IsCancellationRequested && !_isAskingWhatIf)
        {
            RanOutOfTime = true;
        }

        return result;
    }

    private sealed class PricingProgress : IProgress<double>
    {
        private double _share;

        public double Share => Volatile.Read(ref _share);

        public void Report(double value) => Volatile.Write(ref _share, value);
    }
}

namespace SubcontractSim.Scheduling.Search;

/// <summary>An allowance of work. Searches count their steps against it and stop when it is spent.</summary>
internal sealed class Effort
{
    private const long WorkPerReport = 20_000_000;

    private readonly Effort? _parent;
    private readonly long _limit;
    private readonly IProgress<double>? _progress;
    private readonly CancellationToken _cancellation;
    private long _used;

    public Effort(SearchOptions options, CancellationToken cancellation)
    {
        _limit = options.WorkLimit;
        _progress = options.Progress;
        _cancellation = cancellation;
    }

    private Effort(Effort parent, long limit)
    {
        _parent = parent;
        _limit = limit;
    }

    public CancellationToken Cancellation => _parent?.Cancellation ?? _cancellation;

    public bool IsSpent => _used >= _limit || _cancellation.IsCancellationRequested || _parent is { IsSpent: true };

    /// <summary>
    /// A smaller allowance for one search's turn. Work spent in the turn also counts against this allowance.
    /// </summary>
    public Effort ForTurn(long limit) => new(this, limit);

    /// <summary>
    /// A separate allowance of half the limit, for work that must not reduce the searches' allowance. It reports no
    /// progress.
    /// </summary>
    public Effort Extra() => new(new SearchOptions { WorkLimit = _limit / 2 }, _cancellation);

    public void Spend(long work)
    {
        var usedBefore = _used;
        _used += work;
        _parent?.Spend(work);
        if (_progress is null)
        {
            return;
        }

        var isReportDue = _used / WorkPerReport > usedBefore / WorkPerReport;
        if (isReportDue)
        {
            _progress.Report(Math.Min(1, (double)_used / _limit));
        }
    }
}

namespace SubcontractSim.Scheduling.Search;

/// <summary>An allowance of work. Searches count their steps against it and stop when it is spent.</summary>
internal sealed class Effort
{
    private const long ReportEvery = 20_000_000;

    private readonly Effort? _whole;
    private readonly long _limit;
    private readonly IProgress<double>? _progress;
    private readonly CancellationToken _cancellation;
    private long _used;

    public Effort(SearchOptions options, CancellationToken cancellation) =>
        (_limit, _progress, _cancellation) = (options.WorkLimit, options.Progress, cancellation);

    private Effort(Effort whole, long limit) => (_whole, _limit) = (whole, limit);

    public bool IsSpent => _used >= _limit || (_whole?.IsSpent ?? _cancellation.IsCancellationRequested);

    /// <summary>A part of this effort, for one search's turn.</summary>
    public Effort Turn(long work) => new(this, work);

    public void Spend(long work)
    {
        _used += work;
        _whole?.Spend(work);
        if (_progress is not null && _used / ReportEvery > (_used - work) / ReportEvery)
        {
            _progress.Report(Math.Min(1, (double)_used / _limit));
        }
    }
}

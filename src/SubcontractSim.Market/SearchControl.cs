using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>The caller's limits on searches. One that meets a limit ends with what it has found so far.</summary>
public sealed record SearchControl
{
    public static SearchControl Default { get; } = new();

    /// <summary>Its work limit applies to each search.</summary>
    public SearchOptions? Options { get; init; }

    /// <summary>For the schedule and the prices of one round together.</summary>
    public TimeSpan TimeLimit { get; init; } = Timeout.InfiniteTimeSpan;

    /// <summary>Gets the share of the pivotal payments that is done.</summary>
    public IProgress<double>? PricingProgress { get; init; }

    public CancellationToken Stop { get; init; }

    /// <summary>Calls a search whose <see cref="Stop"/> also covers the time limit and the token.</summary>
    public (T Result, bool RanOutOfTime) Search<T>(Func<SearchControl, T> search, CancellationToken cancellation)
    {
        using var timeUp = new CancellationTokenSource(TimeLimit);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Stop, timeUp.Token, cancellation);
        var result = search(this with { Stop = stop.Token });
        return (result, timeUp.IsCancellationRequested);
    }
}

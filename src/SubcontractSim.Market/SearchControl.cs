using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>The caller's limits on searches. A search that meets a limit ends with what it has found so far.</summary>
public sealed record SearchControl
{
    public static SearchControl Default { get; } = new();

    /// <summary>The search options, whose work limit applies to each search separately.</summary>
    public SearchOptions? Options { get; init; }

    /// <summary>The time limit for one round, which covers the schedule and the prices together.</summary>
    public TimeSpan TimeLimit { get; init; } = Timeout.InfiniteTimeSpan;

    /// <summary>Gets the share of the pivotal payments that is done.</summary>
    public IProgress<double>? PricingProgress { get; init; }

    /// <summary>Gets the share of the orders that have arrived on the clock.</summary>
    public IProgress<double>? ArrivalProgress { get; init; }

    public CancellationToken Stop { get; init; }

    /// <summary>Starts the time limit.</summary>
    /// <param name="cancellation">Also stops the searches.</param>
    public Deadline Start(CancellationToken cancellation) => new(this, cancellation);
}

/// <summary>A time limit that is running.</summary>
public sealed class Deadline : IDisposable
{
    private readonly CancellationTokenSource _timeUp;
    private readonly CancellationTokenSource _stop;

    internal Deadline(SearchControl control, CancellationToken cancellation)
    {
        _timeUp = new CancellationTokenSource(control.TimeLimit);
        _stop = CancellationTokenSource.CreateLinkedTokenSource(control.Stop, _timeUp.Token, cancellation);
        Control = control with { Stop = _stop.Token };
    }

    /// <summary>
    /// The control to search with. Its <see cref="SearchControl.Stop"/> also fires when the time limit passes.
    /// </summary>
    public SearchControl Control { get; }

    public bool HasPassed => _timeUp.IsCancellationRequested;

    public void Dispose()
    {
        _stop.Dispose();
        _timeUp.Dispose();
    }
}

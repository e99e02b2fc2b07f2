namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The best schedule found so far. Every offer is judged by its real payoff, not by a search's claim.
/// </summary>
internal sealed class Incumbent(Instance instance)
{
    private string? _method;

    public Instance Instance => instance;

    public Schedule Schedule { get; private set; } = new(instance, []);

    public double Payoff => Schedule.Profit;

    public double UpperBound { get; private set; } = Bounds.Level(instance);

    public bool IsProved => IsAsGoodAs(UpperBound);

    /// <summary>Whether a schedule that earns at most this much is not worth looking for.</summary>
    public bool IsAsGoodAs(double payoff) => payoff <= Payoff * (1 + Tolerance.Gain);

    /// <summary>Keeps the schedule if it is the first, or earns more than the best so far.</summary>
    public void Offer(Schedule schedule, string method)
    {
        if (_method is null || schedule.Profit > Payoff + instance.TieMargin)
        {
            Schedule = schedule;
            _method = method;
        }
    }

    /// <summary>Keeps an upper bound on the optimum if it is the least so far.</summary>
    public void OfferBound(double upperBound)
    {
        if (upperBound < UpperBound)
        {
            UpperBound = upperBound;
        }
    }

    /// <summary>Records that a search has ruled out every better schedule.</summary>
    public void MarkProved(string method)
    {
        UpperBound = Payoff;
        _method = method;
    }

    public Solution ToSolution()
    {
        if (_method is null)
        {
            throw new InvalidOperationException("No schedule was offered.");
        }

        var schedule = EqualWeights.RestoreDroppedJobs(Schedule);
        return new Solution(schedule, _method, UpperBound, statusIfNotOptimal: Status.Limit);
    }
}

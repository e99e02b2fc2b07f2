namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>What an order could make of the shared processors. Its times count from the start of its stretch.</summary>
/// <param name="Start">When its first set-up can be over.</param>
/// <param name="End">When it completes with no help.</param>
/// <param name="Rate">What a unit of shared time earns, net of its cost.</param>
/// <param name="GainAlone">What it earns if it never waits. It is above 0.</param>
internal readonly record struct Prospect(double Start, double End, double Rate, double GainAlone)
{
    /// <summary>
    /// The time before the start that it may buy for a set-up. It is 0 where a bound ignores set-ups.
    /// </summary>
    public double Lead { get; init; }

    public double Earliest => Start - Lead;
}

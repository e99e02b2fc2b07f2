namespace SubcontractSim.Market.Clock;

/// <summary>
/// A time, as the latest arrival and what has passed since. Spans so keep their digits, however late it is.
/// </summary>
internal readonly record struct SimulatedClock(double LatestArrival, double Since = 0)
{
    public double Now => After(0);

    public double After(double span) => LatestArrival + (Since + span);

    public double Until(double arrival) => Math.Max(0, arrival - LatestArrival - Since);
}

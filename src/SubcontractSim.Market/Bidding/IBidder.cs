namespace SubcontractSim.Market.Bidding;

/// <summary>
/// One agent's way of bidding in one run, with all that it remembers. Only that agent's actor calls it. An actor that
/// crashes repeats its round, so a second call with the same round must change nothing.
/// </summary>
public interface IBidder
{
    /// <param name="round">Identifies the round. Round numbers rise, but need not start at 1.</param>
    double Bid(long round, double weight);

    /// <summary>Tells the bidder what its bid in this round earned. In a run of one round it may not be told.</summary>
    void Observe(long round, double surplus);
}

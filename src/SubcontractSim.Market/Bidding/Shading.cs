namespace SubcontractSim.Market.Bidding;

/// <summary>Bids less than the weight, by the same share in every round.</summary>
/// <param name="Share">From 0 to 1.</param>
public sealed record Shading(double Share) : BiddingStrategy, IBidder
{
    public double Share { get; } = Share;

    // The subtraction is in decimal, so that a shade of 90% leaves 0.1 and not 0.09999999999999998.
    private double ShareBid { get; } = (double)(1 - (decimal)Share);

    public override IBidder CreateBidder(int rounds) => this;

    public double Bid(long round, double weight) => ShareOfWeight(ShareBid, weight);

    public void Observe(long round, double surplus) { }
}

namespace SubcontractSim.Market.Bidding;

/// <summary>Bids the weight.</summary>
public sealed record Truthful : BiddingStrategy, IBidder
{
    private Truthful() { }

    public static Truthful Instance { get; } = new();

    public override IBidder CreateBidder(int rounds) => this;

    public double Bid(long round, double weight) => weight;

    public void Observe(long round, double surplus) { }
}

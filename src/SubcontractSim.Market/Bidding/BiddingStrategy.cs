namespace SubcontractSim.Market.Bidding;

/// <summary>How an agent decides what to bid. A strategy holds no state, so agents may share one.</summary>
public abstract record BiddingStrategy
{
    // Within this range a decimal holds 15 significant digits, and converts to the nearest double.
    private const double LeastRoundedBid = 1e-7;
    private const double GreatestRoundedBid = 1e15;

    /// <summary>The bidder of one agent in one run.</summary>
    /// <param name="rounds">How many rounds the run has.</param>
    public abstract IBidder CreateBidder(int rounds);

    /// <summary>
    /// A share of a weight, to 15 significant digits. So 70% of 3 meets a reserve of 2.1, which the product of the two
    /// doubles would miss.
    /// </summary>
    private protected static double ShareOfWeight(double share, double weight)
    {
        var bid = share * weight;
        if (share == 1 || bid is < LeastRoundedBid or > GreatestRoundedBid)
        {
            return bid;
        }

        return Math.Min((double)(decimal)bid, weight);
    }
}

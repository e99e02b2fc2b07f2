using SubcontractSim.Market.Bidding;

namespace SubcontractSim.Tests.Market;

/// <summary>The bidding strategies, without the actors.</summary>
public class BiddingTests
{
    [Theory]
    [InlineData(0.3, 3, 2.1)]
    [InlineData(0.9, 10, 1)]
    [InlineData(0, 1.0 / 3, 1.0 / 3)]
    [InlineData(1, 5, 0)]
    [InlineData(0.5, 1e100, 5e99)]
    public void A_shaded_bid_is_the_number_that_a_person_would_write(double shade, double weight, double bid) =>
        Assert.Equal(bid, new Shading(shade).Bid(round: 1, weight));

    [Fact]
    public void A_seed_gives_a_learner_the_same_bids_in_every_release()
    {
        // From a separate implementation of the rule in docs/algorithms.md.
        const string Expected = "1 20 5 20 9 20 9 9 9 9 9 9 9 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20";
        var learner = (Learning.Instance with { RandomKey = 7 }).CreateBidder(rounds: 30);
        var bids = new List<double>();

        for (var round = 1; round <= 30; round++)
        {
            var bid = learner.Bid(round, weight: 20);
            learner.Observe(round, surplus: bid >= 5 + (round / 2) ? 20 - bid : -10);
            bids.Add(bid);
        }

        Assert.Equal(Expected, string.Join(' ', bids));
    }

    [Fact]
    public void A_learner_that_repeats_a_round_learns_from_it_once()
    {
        var steady = (Learning.Instance with { RandomKey = 1 }).CreateBidder(rounds: 300);
        var repeating = (Learning.Instance with { RandomKey = 1 }).CreateBidder(rounds: 300);
        var random = new Random(1);

        for (var round = 1; round <= 300; round++)
        {
            var surplus = random.NextDouble();
            var bid = steady.Bid(round, weight: 1);
            steady.Observe(round, surplus);
            for (var attempt = 0; attempt < 2; attempt++)
            {
                Assert.Equal(bid, repeating.Bid(round, weight: 1));
                repeating.Observe(round, surplus);
            }
        }
    }
}

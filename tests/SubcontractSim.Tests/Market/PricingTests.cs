using System.Text.Json.Nodes;
using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>The pricing rules, without the actors.</summary>
public class PricingTests
{
    private static readonly Job[] ThreeBids = [new(52, 1), new(12, 3), new(26, 2)];

    private static readonly Dictionary<string, JsonNode> Markets = File.ReadLines(Repository.TestFile("markets.jsonl"))
        .Select(line => JsonNode.Parse(line)!)
        .ToDictionary(market => (string)market["name"]!);

    public static TheoryData<string> MarketNames => [.. Markets.Keys];

    [Theory]
    [MemberData(nameof(MarketNames))]
    public void Pivotal_payments_match_the_reference(string name)
    {
        var market = Markets[name];
        Job[] bids = [.. market["jobs"]!.AsArray().Select(pair => new Job((double)pair![0]!, (double)pair[1]!))];

        var award = Decide(new Pivotal((double)market["reserve"]!), bids, (int)market["processors"]!);

        Assert.All(award.Charges, charge => Assert.False(charge.IsEstimate));
        for (var agent = 0; agent < bids.Length; agent++)
        {
            var (speedup, payment) = TermsOf(award, agent);
            Near.Equal((double)market["pivotal_speedup"]![agent]!, speedup, agent);
            Near.Equal((double)market["pivotal_payment"]![agent]!, payment, agent);
        }
    }

    [Fact]
    public void A_bid_at_the_reserve_takes_part_under_pay_as_bid_and_not_under_pivotal()
    {
        // The jobs of 12 and 26 save 6 and 10. Alone, the job of 12 costs nobody anything and pays the reserve.
        Assert.Equal([0, 18, 20], Payments(Decide(new PayAsBid(Reserve: 2), ThreeBids)));
        Assert.Equal([0, 12, 0], Payments(Decide(new Pivotal(Reserve: 2), ThreeBids)));
    }

    [Fact]
    public void No_policy_serves_a_bid_below_the_posted_price()
    {
        foreach (var policy in Policy.All)
        {
            var posted = new Terms { Pricing = new Posted(Price: 2) };
            var award = Award.Decide(Orders(ThreeBids), posted, policy, SearchControl.Default);

            Assert.DoesNotContain(award.Pieces, piece => piece.Job == 0);
            Assert.Equal(2 * award.Pieces.Sum(piece => piece.Speedup), award.Charges.Sum(charge => charge.Amount));
        }
    }

    [Fact]
    public void A_market_that_nobody_joins_earns_nothing()
    {
        PricingRule[] rules = [new PayAsBid(9), new Pivotal(9), new Posted(9)];

        Assert.All(rules, rule => Assert.Equal([0, 0, 0], Payments(Decide(rule, ThreeBids))));
    }

    [Fact]
    public void Pivotal_payments_are_estimates_when_the_searches_are_stopped()
    {
        // A rule proves this schedule, so only the payments lack their searches.
        var bids = Orders([new(52), new(12), new(26)]);
        var stopped = new SearchControl { Stop = new CancellationToken(canceled: true) };

        var award = Award.Decide(bids, new Terms { Pricing = new Pivotal(Reserve: 0) }, Policy.Exact, stopped);

        Assert.Equal(Status.Optimal, award.Certificate.Status);
        Assert.All(award.Charges, charge => Assert.True(charge.IsEstimate));
        Assert.Equal([0, 4.5, 5], Payments(award));
    }

    [Theory]
    [InlineData(Pivotal.Key)]
    [InlineData(Posted.Key)]
    public void No_other_bid_beats_the_truth_and_the_truth_never_loses(string pricing)
    {
        var random = new Random(18);
        foreach (var (index, jobs) in Families.Awkward(count: 120, maxJobs: 6, seed: 18).Index())
        {
            var level = jobs[random.Next(jobs.Length)].Weight * (index % 3) / 2;
            PricingRule rule = pricing == Pivotal.Key ? new Pivotal(level) : new Posted(level);
            var processors = 1 + (index % 2);
            var truthful = Decide(rule, jobs, processors);
            for (var agent = 0; agent < jobs.Length; agent++)
            {
                var weight = jobs[agent].Weight;
                var surplus = SurplusOf(truthful, agent, weight);
                Assert.True(surplus >= 0, $"Agent {agent} of market {index} loses {-surplus}.");

                double[] otherBids = [0, level, weight * random.NextDouble(), weight * 3, jobs[0].Weight];
                foreach (var bid in otherBids)
                {
                    Job[] bids = [.. jobs];
                    bids[agent] = new Job(jobs[agent].Duration, bid);
                    var award = Decide(rule, bids, processors);
                    var tolerance = 1e-9 * (truthful.Certificate.Objective + award.Certificate.Objective);
                    var gain = SurplusOf(award, agent, weight) - surplus;
                    Assert.True(gain <= tolerance, $"Agent {agent} of market {index} gains {gain} by bidding {bid}.");
                }
            }
        }
    }

    [Fact]
    public void Under_pay_as_bid_a_lower_bid_that_is_still_served_gains()
    {
        var award = Decide(PricingRule.Default, [new(52, 0.5), new(12), new(26)]);

        Assert.Equal(9, SurplusOf(award, agent: 0, weight: 1));
    }

    private static Award Decide(PricingRule rule, Job[] bids, int processors = 1) =>
        Award.Decide(
            Orders(bids),
            new Terms { Processors = processors, Pricing = rule },
            Policy.Exact,
            SearchControl.Default
        );

    private static Order[] Orders(Job[] bids) => Array.ConvertAll(bids, MarketKit.OrderOf);

    private static double[] Payments(Award award) => [.. ThreeBids.Select((_, agent) => TermsOf(award, agent).Payment)];

    private static double SurplusOf(Award award, int agent, double weight)
    {
        var (speedup, payment) = TermsOf(award, agent);
        return (weight * speedup) - payment;
    }

    private static (double Speedup, double Payment) TermsOf(Award award, int agent)
    {
        var contracts = award.Pieces.Zip(award.Charges);
        var (piece, charge) = contracts.SingleOrDefault(contract => contract.First.Job == agent);
        return (piece.Speedup, charge.Amount);
    }
}

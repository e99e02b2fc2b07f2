using Akka.TestKit.Xunit2;
using SubcontractSim.Market;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>An actor system for the market's tests, with time enough for a busy machine.</summary>
public abstract class MarketKit() : TestKit(Settings)
{
    /// <summary>On one processor the agents pay 18, 6 and 10, so the payoff is 34.</summary>
    protected static readonly Job[] ThreeOrders = [new(52), new(12), new(26)];

    private static string Settings =>
        $"""
            {Marketplace.Settings}
            akka.loglevel = off
            akka.test.single-expect-default = 30s
            """;

    internal static Order OrderOf(Job job) => new(job.Duration, job.Weight);

    internal static Agent[] AgentsOf(IEnumerable<Job> jobs, BiddingStrategy? bidding = null) =>
        [
            .. jobs.Select(
                (job, index) => Agent.Listed(null, null, OrderOf(job), index + 1) with { GivenBidding = bidding }
            ),
        ];

    protected static Task<Outcome> PlayThreeOrdersAsync(Marketplace market) =>
        PlayThreeOrdersAsync(market, Policy.Standard, CancellationToken.None);

    protected static Task<Outcome> PlayThreeOrdersAsync(
        Marketplace market,
        Policy policy,
        CancellationToken cancellation
    ) => new Simulation(AgentsOf(ThreeOrders), new Terms(), policy).PlayAsync(market, cancellation);
}

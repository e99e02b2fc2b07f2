using System.Runtime.InteropServices;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Distributions;

namespace SubcontractSim.Scenarios;

/// <summary>Turns an agent's uniform draws into its order.</summary>
internal delegate Order OrderFactory(JobDraws draws);

/// <summary>A type of drawn agent: how many there are, and how their orders are made.</summary>
/// <param name="Count">The number of agents. For a stream it is the mean number, rounded up.</param>
/// <param name="Bidding">Null unless the scenario says how the type bids.</param>
internal sealed record AgentType(string Name, int Count, OrderFactory OrderFrom, BiddingStrategy? Bidding);

/// <summary>A drawn agent's place in the queue.</summary>
/// <param name="Type">The index of its type.</param>
/// <param name="Number">Its number within the type, from 1.</param>
/// <param name="Arrival">The arrival time in a Poisson stream, and otherwise 0.</param>
internal readonly record struct QueueEntry(int Type, int Number, double Arrival = 0);

/// <summary>The drawn agents of a scenario.</summary>
internal sealed record Population(IReadOnlyList<AgentType> Types)
{
    public static Population Empty { get; } = new([]);

    /// <summary>The heavy tails of the types that have agents, before the pricing is taken into account.</summary>
    public IReadOnlyList<HeavyTail> HeavyTails { get; init; } = [];

    /// <summary>The types that have a posted price of their own. Their orders have the number of their tier.</summary>
    public IReadOnlyList<PriceTier> PriceTiers { get; init; } = [];

    /// <summary>The distribution of the gap before each agent in the queue. Null if there are no gaps.</summary>
    public Distribution? Gaps { get; init; }

    /// <summary>Whether some agent may state a wrong duration.</summary>
    public bool HasEstimates { get; init; }

    /// <summary>Null unless the types have rates.</summary>
    public PoissonStreams? Streams { get; init; }

    /// <summary>Where nearly all arrivals lie in a usual draw.</summary>
    public ArrivalSpan UsualArrivals { get; init; } = ArrivalSpan.None;

    public ArrivalSpan Arrivals { get; init; } = ArrivalSpan.None;

    public int Size { get; } = Types.Sum(type => type.Count);

    /// <summary>The ways to bid that the scenario gives to types which have agents.</summary>
    public IEnumerable<BiddingStrategy> GivenBiddings =>
        Types.Where(type => type.Count > 0).Select(type => type.Bidding).OfType<BiddingStrategy>();

    /// <summary>
    /// Draws the agents in queue order. Each agent draws its own place in the queue, so the order of two agents does
    /// not depend on who else is in the market.
    /// </summary>
    /// <param name="placesBefore">How many places at the start of the array are left for other agents.</param>
    public Agent[] Draw(long seed, int replication, int placesBefore)
    {
        var randoms = new KeyedRandom[Types.Count];
        for (var type = 0; type < randoms.Length; type++)
        {
            randoms[type] = new KeyedRandom(seed, replication, Types[type].Name);
        }

        var queue = Streams is null ? DrawQueue(randoms) : CollectionsMarshal.AsSpan(Streams.Draw(randoms));
        var all = new Agent[placesBefore + queue.Length];
        var agents = all.AsSpan(placesBefore);
        for (var place = 0; place < queue.Length; place++)
        {
            var (typeIndex, number, arrival) = queue[place];
            var type = Types[typeIndex];
            var order = type.OrderFrom(randoms[typeIndex].DrawsFor(number));
            if (Streams is not null)
            {
                order = order with { Arrival = arrival };
            }

            agents[place] = new Agent(type.Name, order, Stem: type.Name, number) { GivenBidding = type.Bidding };
        }

        if (Gaps is not null)
        {
            SpaceOut(agents, Gaps, KeyedRandom.ForGaps(seed, replication));
        }

        return all;
    }

    /// <exception cref="DrawException">The gaps add up to a time past the limit.</exception>
    private static void SpaceOut(Span<Agent> agents, Distribution gaps, KeyedRandom random)
    {
        var time = 0.0;
        for (var place = 0; place < agents.Length; place++)
        {
            time += Math.Max(0, gaps.Quantile(random.DrawsFor(place + 1)[0]));
            var agent = agents[place];
            agents[place] = agent with { Order = agent.Order with { Arrival = time } };
        }

        if (time > Limits.LargestValue || double.IsNaN(time))
        {
            throw new DrawException("The gaps add up to an arrival above the limit of 1e15. Lower 'interarrival'.");
        }
    }

    /// <param name="randoms">One for each type.</param>
    private QueueEntry[] DrawQueue(KeyedRandom[] randoms)
    {
        var members = new QueueEntry[Size];
        var places = new double[Size];
        var next = 0;
        for (var type = 0; type < randoms.Length; type++)
        {
            var count = Types[type].Count;
            for (var number = 1; number <= count; number++)
            {
                members[next] = new QueueEntry(type, number);
                places[next] = randoms[type].QueuePlaceFor(number);
                next++;
            }
        }

        var order = UniformSort.Order(places);
        var queue = new QueueEntry[Size];
        for (var place = 0; place < queue.Length; place++)
        {
            queue[place] = members[order[place]];
        }

        return queue;
    }
}

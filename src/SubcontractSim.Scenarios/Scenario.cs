using SubcontractSim.Market;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;
using SubcontractSim.Tables;
using SubcontractSim.Tables.Carrying;

namespace SubcontractSim.Scenarios;

/// <summary>A validated market. With the number of a replication, it gives all that a run needs.</summary>
public sealed class Scenario
{
    private readonly AgentList _listed;
    private readonly Population _population;

    internal Scenario(AgentList listed, Population population)
    {
        _listed = listed;
        _population = population;
    }

    public required string Name { get; init; }

    public required long Seed { get; init; }

    public required Policy Policy { get; init; }

    public required Terms Terms { get; init; }

    public required bool HasLearners { get; init; }

    public ArrivalSpan Arrivals { get; init; }

    /// <summary>Whether the market has what the policy best-rate is made for.</summary>
    public bool SuitsBestRate => Terms.Processor.HasCostlyStarts;

    /// <summary>How many agents, listed or drawn, learn.</summary>
    public int Learners => HasLearners ? CountLearners() : 0;

    /// <summary>Whether every agent is truthful.</summary>
    public required bool BidsAreWeights { get; init; }

    /// <summary>
    /// The keys that the file or the settings name, even at their defaults. A top-level key goes by its path, and that
    /// of an agent or a type by its bare name.
    /// </summary>
    public required IReadOnlySet<string> NamedKeys { get; init; }

    public int Size => _listed.Count + _population.Size;

    /// <summary>Whether the seed and the replication make any difference.</summary>
    public bool IsDrawn => _population.Size > 0 || HasLearners;

    /// <summary>The drawn keys without a variance, of the types that have agents.</summary>
    public IEnumerable<HeavyTail> HeavyTails =>
        _population.HeavyTails.Select(tail => tail.Under(postedPrice: Terms.Pricing is Posted));

    /// <summary>Every type in the order of the file, even one with no agents.</summary>
    public IReadOnlyList<string> Types =>
        field ??= [.. _listed.Types.Union(_population.Types.Select(type => type.Name))];

    /// <summary>The units that the table of agents states, if there is one.</summary>
    public TableUnits Units => _listed.Source?.Summary.Units ?? TableUnits.None;

    /// <summary>Turns times into moments. Null unless the table of agents gives its arrivals as moments.</summary>
    public MarketCalendar? Calendar => _listed.Source?.Summary.Calendar;

    public IEnumerable<string> ListedNames => _listed.All.Select(agent => agent.Name);

    /// <summary>The other columns of the table of agents. They are not kept, so each call reads the table.</summary>
    public IReadOnlyList<CarriedColumn> ReadCarriedColumns() =>
        _listed.Source is { } table ? TableReader.ReadCarriedColumns(table.File, table.Options) : [];

    /// <summary>How many agents, listed or drawn, have a type. It is the same in every replication.</summary>
    public int CountAgents(string type) =>
        _listed.CountsByType.GetValueOrDefault(type)
        + _population.Types.Where(drawn => drawn.Name == type).Sum(drawn => drawn.Count);

    /// <summary>The listed agents, then those drawn for this replication. Their arrivals need not rise.</summary>
    /// <exception cref="DrawException">A drawn value is outside the limits.</exception>
    public Agent[] Agents(int replication)
    {
        var agents = new Agent[Size];
        _listed.CopyTo(agents);
        _population.Draw(Seed, replication, agents.AsSpan(_listed.Count));
        if (HasLearners)
        {
            GiveLearnersTheirKeys(agents, replication);
        }

        return agents;
    }

    /// <summary>The other agents make no difference to a learner's key.</summary>
    private void GiveLearnersTheirKeys(Span<Agent> agents, int replication)
    {
        foreach (ref var agent in agents)
        {
            if (agent.Bidding is Learning learning)
            {
                var key = new KeyedRandom(Seed, replication, agent.Stem).LearningKeyFor(agent.Number);
                agent = agent with { GivenBidding = learning with { RandomKey = key } };
            }
        }
    }

    private int CountLearners() =>
        _listed.All.Count(agent => agent.Bidding is Learning)
        + _population.Types.Where(type => type.Bidding is Learning).Sum(type => type.Count);
}

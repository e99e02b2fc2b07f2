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
    public bool SuitsBestRate => Terms.Processor.HasCostlyStarts || HasEstimates;

    /// <summary>Whether some agent may state a duration that is not its true one.</summary>
    public bool HasEstimates => _listed.HasEstimates || _population.HasEstimates;

    /// <summary>How many agents, listed or drawn, learn.</summary>
    public int Learners => HasLearners ? CountLearners() : 0;

    /// <summary>Whether every agent is truthful.</summary>
    public required bool BidsAreWeights { get; init; }

    /// <summary>
    /// The keys that the file or the settings name, even at their defaults. A top-level key goes by its path, and that
    /// of an agent or a type by its bare name.
    /// </summary>
    public required IReadOnlySet<string> NamedKeys { get; init; }

    /// <summary>With streams it is the mean number of agents. A horizon may also leave out some drawn ones.</summary>
    public int Size => _listed.Count + _population.Size;

    public bool HasStreams => _population.Streams is not null;

    /// <summary>Null unless the streams have one.</summary>
    public Cycle? Cycle => _population.Streams?.Cycle;

    /// <summary>
    /// About how long the market takes orders. It is 0 if all come together, and there is no horizon.
    /// </summary>
    public double UsualLength => Terms.Horizon ?? _listed.Arrivals.Including(_population.UsualArrivals).Length;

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
    public IReadOnlyList<CarriedColumn> ReadCarriedColumns()
    {
        var columns = _listed.Source is { } table
            ? TableReader.ReadCarriedColumns(table.File, table.Options, table.Summary.Carried)
            : [];
        if (_listed.KeptRows is not { } rows)
        {
            return columns;
        }

        return [.. columns.Select(column => column.Keep(rows))];
    }

    /// <summary>A listed agent's index in its file, where a horizon may have left out some before it.</summary>
    internal int IndexInFile(int agent) => _listed.KeptRows?[agent] ?? agent;

    /// <summary>
    /// How many agents, listed or drawn, have a type. Without a horizon it is the same in every replication.
    /// </summary>
    public int CountAgents(string type) =>
        _listed.CountsByType.GetValueOrDefault(type)
        + _population.Types.Where(drawn => drawn.Name == type).Sum(drawn => drawn.Count);

    /// <summary>The listed agents, then those drawn for this replication. Their arrivals need not rise.</summary>
    /// <exception cref="DrawException">A drawn value is outside the limits.</exception>
    public Agent[] Agents(int replication)
    {
        var agents = _population.Draw(Seed, replication, placesBefore: _listed.Count);
        _listed.CopyTo(agents);
        if (!HasStreams && _population.Arrivals.Last > Terms.Horizon)
        {
            agents = Array.FindAll(agents, agent => agent.Order.Arrival <= Terms.Horizon);
        }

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

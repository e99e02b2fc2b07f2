using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios;

/// <summary>
/// The agents of one list or table. A study's points share the agents, and each point holds only its own changes.
/// </summary>
internal sealed class AgentList(Agent[] agents)
{
    /// <summary>What <see cref="IndexOf"/> gives for a name that several agents have.</summary>
    public const int RepeatedName = -1;

    private readonly Agent[] _agents = agents;
    private readonly Dictionary<int, Agent> _changes = [];
    private readonly Dictionary<double, AgentList> _listsByHorizon = [];
    private IReadOnlyList<string>? _types;
    private IReadOnlyDictionary<string, int>? _countsByType;
    private Dictionary<string, int>? _indexByName;
    private IReadOnlyList<BiddingStrategy>? _givenBiddings;
    private ArrivalSpan? _arrivals;
    private bool? _hasEstimates;

    private AgentList(AgentList original, Dictionary<int, Agent> changes)
        : this(original._agents)
    {
        _changes = changes;
        Source = original.Source;
        var keepsTypes = changes.All(change => change.Value.Type == _agents[change.Key].Type);
        _types = keepsTypes ? original.Types : null;
        _countsByType = keepsTypes ? original.CountsByType : null;

        var keepsArrivals = changes.All(change => change.Value.Order.Arrival == _agents[change.Key].Order.Arrival);
        _arrivals = keepsArrivals ? original.Arrivals : null;

        var keepsEstimates = changes.All(change =>
            change.Value.Order.HasWrongEstimate == _agents[change.Key].Order.HasWrongEstimate
        );
        _hasEstimates = keepsEstimates ? original.HasEstimates : null;

        // Only tables have changes, and a table has no bidding column, so any bidding comes from the changes.
        _givenBiddings = ListGivenBiddings(changes.Values);
    }

    public static AgentList Empty { get; } = new([]);

    /// <summary>Null unless the agents came from a table.</summary>
    public SourceTable? Source { get; init; }

    /// <summary>Each agent's index in the list as it was read. Null unless a horizon has left some out.</summary>
    public int[]? KeptRows { get; private init; }

    public int Count => _agents.Length;

    public IReadOnlyList<string> Types => _types ??= [.. All.Select(agent => agent.Type).Distinct()];

    public IReadOnlyDictionary<string, int> CountsByType =>
        _countsByType ??= All.CountBy(agent => agent.Type).ToDictionary();

    /// <summary>Each way to bid that the scenario gives to one of these agents.</summary>
    public IReadOnlyList<BiddingStrategy> GivenBiddings => _givenBiddings ??= ListGivenBiddings(All);

    public ArrivalSpan Arrivals => _arrivals ??= ArrivalSpan.Of(All);

    /// <summary>Whether some agent states a wrong duration.</summary>
    public bool HasEstimates => _hasEstimates ??= All.Any(agent => agent.Order.HasWrongEstimate);

    public IEnumerable<Agent> All =>
        _changes.Count == 0 ? _agents : Enumerable.Range(0, Count).Select(index => this[index]);

    public Agent this[int index] => _changes.TryGetValue(index, out var changed) ? changed : _agents[index];

    /// <summary>The agents as they were read, with those at some indices replaced. The others are not copied.</summary>
    public AgentList With(Dictionary<int, Agent> changes) => new(this, changes);

    /// <summary>Finds an agent by its name, in any letter case.</summary>
    /// <returns>Its index, <see cref="RepeatedName"/>, or null if no agent has the name.</returns>
    public int? IndexOf(string name)
    {
        _indexByName ??= IndexNames();
        return _indexByName.TryGetValue(name, out var index) ? index : null;
    }

    /// <summary>The agents that have arrived by a time.</summary>
    public AgentList Until(double horizon)
    {
        if (!_listsByHorizon.TryGetValue(horizon, out var kept))
        {
            int[] rows = [.. Enumerable.Range(0, Count).Where(index => this[index].Order.Arrival <= horizon)];
            kept = new AgentList(Array.ConvertAll(rows, row => this[row])) { Source = Source, KeptRows = rows };
            _listsByHorizon.Add(horizon, kept);
        }

        return kept;
    }

    public void CopyTo(Span<Agent> destination)
    {
        _agents.CopyTo(destination);
        foreach (var (index, agent) in _changes)
        {
            destination[index] = agent;
        }
    }

    private static List<BiddingStrategy> ListGivenBiddings(IEnumerable<Agent> agents) =>
        [.. agents.Select(agent => agent.GivenBidding).OfType<BiddingStrategy>().Distinct()];

    private Dictionary<string, int> IndexNames()
    {
        var indices = new Dictionary<string, int>(Count, StringComparer.OrdinalIgnoreCase);
        foreach (var (index, agent) in All.Index())
        {
            var isFirst = indices.TryAdd(agent.Name, index);
            if (!isFirst)
            {
                indices[agent.Name] = RepeatedName;
            }
        }

        return indices;
    }
}

/// <summary>The table that a scenario's listed agents came from, and how it was read.</summary>
internal sealed record SourceTable(InputFile File, TableOptions Options, TableSummary Summary);

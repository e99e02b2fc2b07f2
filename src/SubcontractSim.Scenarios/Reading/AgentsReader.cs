using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>
/// Reads listed agents and tables of agents. Each is read once, however many points of a study use it.
/// </summary>
internal sealed class AgentsReader(TableFiles files)
{
    internal static readonly string[] AgentKeys = ["name", "duration", "weight", "type", BiddingReader.Key];

    internal static readonly string[] TableKeys =
    [
        "file",
        Paths.ChangesKey,
        .. TableOption.All.Select(option => option.Key),
    ];

    private readonly Dictionary<ListNode, AgentList> _lists = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<TableSource, AgentList> _tables = [];

    public AgentList Read(Value agents)
    {
        if (agents.Node is null or ListNode { Items.Count: 0 })
        {
            return AgentList.Empty;
        }

        if (agents.Node is ListNode list)
        {
            return ReadList(agents, list);
        }

        if (agents.Node is MapNode map && LooksLikeAgentsWithoutDashes(map))
        {
            agents.Reject("This must be a list. Begin each agent with a dash, as in '- { name: A, duration: 5 }'.");
            return AgentList.Empty;
        }

        return ReadTable(agents);
    }

    /// <summary>Reads a table that is given by its name, or by a map with its name and how to read it.</summary>
    public AgentList ReadTable(Value table)
    {
        var errorsBefore = table.Problems.Count;
        var source = ReadTableSource(table);
        if (source is null || table.Problems.Count > errorsBefore)
        {
            return AgentList.Empty;
        }

        if (!_tables.TryGetValue(source, out var agents))
        {
            agents = LoadTable(source, table.Node!.At, table.Problems);
            _tables.Add(source, agents);
        }

        // A table with no agents has been reported, and has no rows to change.
        var changes = table[Paths.ChangesKey];
        if (agents.Count == 0 || !changes.IsGiven)
        {
            return agents;
        }

        return RowChangesReader.Read(agents, changes, table.Path);
    }

    private static bool LooksLikeAgentsWithoutDashes(MapNode map) =>
        map.Without(Paths.ChangesKey)
            .Without(BiddingReader.Key)
            .Entries.Any(entry => AgentKeys.Any(entry.HasKey) || entry.Value is MapNode);

    private static TableSource? ReadTableSource(Value table)
    {
        if (table.Node is not MapNode)
        {
            var bareName = ReadFileName(table);
            return bareName is null ? null : new TableSource(bareName, new TableOptions());
        }

        var fields = table.Fields(TableKeys);
        var name = ReadFileName(fields.Required("file"));
        var options = TableOptionsReader.Read(fields);
        return name is null ? null : new TableSource(name, options);
    }

    private static string? ReadFileName(Value name)
    {
        // In "data\new.csv", the \n is a valid escape, so the parser gives a line break and no error.
        if (name.Node is ScalarNode { IsQuoted: true } quoted && quoted.Text.TrimEnd().Any(char.IsControl))
        {
            name.Reject(SyntaxAdvice.BackslashAdvice);
            return null;
        }

        return name.Text();
    }

    private AgentList LoadTable(TableSource source, Location namedAt, Problems problems)
    {
        try
        {
            var file = files.Open(source.FileName, namedAt);
            var (rows, summary) = TableReader.Read(file, source.Options, problems);
            files.Summaries.Add(summary);
            return ToAgentList(rows, new SourceTable(file, source.Options, summary));
        }
        catch (InputException error)
        {
            problems.AddFrom(error);
            return AgentList.Empty;
        }
    }

    private static AgentList ToAgentList(TableAgent[] rows, SourceTable source)
    {
        var agents = new Agent[rows.Length];
        for (var i = 0; i < agents.Length; i++)
        {
            var row = rows[i];
            agents[i] = Agent.Listed(row.Name, row.Type, new Order(row.Duration, row.Weight), position: i + 1);
        }

        return new AgentList(agents) { Source = source };
    }

    private AgentList ReadList(Value agents, ListNode list)
    {
        if (_lists.TryGetValue(list, out var known))
        {
            return known;
        }

        var typeNames = new TypeNames();
        var listed = agents.Items().Select((item, index) => ReadAgent(item, position: index + 1, typeNames));
        var agentList = new AgentList([.. listed]);
        _lists.Add(list, agentList);
        return agentList;
    }

    private static Agent ReadAgent(Value item, int position, TypeNames typeNames)
    {
        var fields = item.Fields(AgentKeys);
        var duration = fields.Required("duration").Positive() ?? 1;
        var weight = fields["weight"].NonNegative() ?? 1;
        var name = fields["name"].OptionalText();
        var type = typeNames.FirstSpelling(fields["type"].OptionalText());
        var agent = Agent.Listed(name, type, new Order(duration, weight), position);
        return agent with { GivenBidding = BiddingReader.Read(fields[BiddingReader.Key]) };
    }

    private sealed record TableSource(string FileName, TableOptions Options);
}

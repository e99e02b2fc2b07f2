using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>
/// Reads listed agents and tables of agents. Each is read once, however many points of a study use it.
/// </summary>
internal sealed class AgentsReader(TableFiles files)
{
    public static readonly Key Key = new(
        "agents",
        new Either(new ListShape(AgentKeys.Listed, Fewest: 0), AgentKeys.File.Shape, AgentKeys.Table),
        "Listed agents, or a table of them."
    );

    private readonly Dictionary<ListNode, AgentList> _lists = new(ReferenceEqualityComparer.Instance);
    private readonly List<LoadedTable> _tables = [];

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
    public AgentList ReadTable(Value table, bool isSample = false)
    {
        var errorsBefore = table.Problems.Count;
        var source = ReadTableSource(table);
        if (source is null || table.Problems.Count > errorsBefore)
        {
            return AgentList.Empty;
        }

        source = source with { Options = source.Options with { IsSample = isSample } };
        var agents = _tables.Find(loaded => loaded.Source.IsSameAs(source))?.Agents;
        if (agents is null)
        {
            agents = LoadTable(source, table.Node!.At, table.Problems);
            _tables.Add(new LoadedTable(source, agents));
        }

        // An empty table has already been reported as an error, and has no rows to change.
        var changes = table[Paths.ChangesKey];
        if (agents.Count == 0 || !changes.IsGiven)
        {
            return agents;
        }

        return RowChangesReader.Read(agents, changes, table.Path);
    }

    /// <summary>An order with the attributes that the keys of a listed agent or of a row's change give.</summary>
    public static Order ReadOrder(Fields fields, Order order)
    {
        foreach (var field in OrderField.All)
        {
            if (fields.Number(fields.Shape.KeysByPath[field.Name]) is { } value)
            {
                order = field.With(order, value);
            }
        }

        return order;
    }

    private static bool LooksLikeAgentsWithoutDashes(MapNode map) =>
        map.Without(Paths.ChangesKey)
            .Without(AgentKeys.Bidding.Name)
            .Entries.Any(entry => AgentKeys.Listed.Names.Any(entry.HasKey) || entry.Value is MapNode);

    private static TableSource? ReadTableSource(Value table)
    {
        if (table.Node is not MapNode)
        {
            var bareName = ReadFileName(table);
            return bareName is null ? null : new TableSource(bareName, new TableOptions());
        }

        var fields = table.Fields(AgentKeys.Table);
        var name = ReadFileName(fields.Read(AgentKeys.File));
        var options = ReadOptions(fields);
        return name is null ? null : new TableSource(name, options);
    }

    private static TableOptions ReadOptions(Fields fields)
    {
        var options = new TableOptions();
        foreach (var option in TableOption.All.Prepend(TableOption.Encoding).Distinct())
        {
            var key = fields.Shape.KeysByPath[option.Key];
            if (fields.Text(key) is not { } text)
            {
                continue;
            }

            options = option.Set(options, text);
            if (option == TableOption.Encoding && options.Encoding is null)
            {
                fields[key].Reject($"{Wording.Quote(text)} is not known. Give a name such as windows-1250 or utf-8.");
            }
        }

        return options;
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
            agents[i] = Agent.Listed(rows[i].Name, rows[i].Type, rows[i].Order, position: i + 1);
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
        var fields = item.Fields(AgentKeys.Listed);
        var order = ReadOrder(fields, OrderField.DefaultOrder);
        var name = fields[AgentKeys.Name].OptionalText();
        var type = typeNames.FirstSpelling(fields[AgentKeys.Type].OptionalText());
        var agent = Agent.Listed(name, type, order, position);
        return agent with { GivenBidding = BiddingReader.Read(fields[AgentKeys.Bidding]) };
    }

    private sealed record TableSource(string FileName, TableOptions Options)
    {
        public bool IsSameAs(TableSource other) => FileName == other.FileName && Options.IsSameAs(other.Options);
    }

    private sealed record LoadedTable(TableSource Source, AgentList Agents);
}

using SubcontractSim.Input;
using SubcontractSim.Tables;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>
/// Reads listed agents and tables of agents. Each is read once, however many points of a study use it.
/// </summary>
internal sealed class AgentsReader(TableFiles files)
{
    internal static readonly string[] AgentKeys = ["name", "duration", "weight", "type"];

    private readonly Dictionary<ListNode, AgentList> _lists = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<(string File, TableOptions Options), AgentList?> _tables = [];

    public AgentList Read(Value agents) =>
        agents.Node switch
        {
            null or ListNode { Items.Count: 0 } => AgentList.Empty,
            ListNode list => _lists.TryGetValue(list, out var known) ? known : _lists[list] = ReadList(agents),
            MapNode map when map.Entries.Any(entry => AgentKeys.Any(entry.Is) || entry.Value is MapNode) => NotAList(
                agents
            ),
            _ => ReadTable(agents),
        };

    /// <summary>Reads a table that is given by its name, or by a map with its name and how to read it.</summary>
    public AgentList ReadTable(Value table)
    {
        var errorsBefore = table.Problems.Count;
        var fields =
            table.Node is MapNode ? table.Fields(["file", .. TableOption.All.Select(option => option.Key)]) : null;
        var name = (fields?.Required("file") ?? table).Text();
        var options = fields is null ? new TableOptions() : TableOptionsReader.Read(fields);
        if (name is null || table.Problems.Count > errorsBefore)
        {
            return AgentList.Empty;
        }

        if (!_tables.TryGetValue((name, options), out var agents))
        {
            try
            {
                var rows = TableReader.Read(files.Open(name, table.Node!.At), options, table.Problems);
                agents = ToAgentList(rows);
            }
            catch (InputException error)
            {
                table.Problems.AddFrom(error);
            }

            _tables[(name, options)] = agents;
        }

        return agents ?? AgentList.Empty;
    }

    private static AgentList ToAgentList(TableAgent[] rows)
    {
        var agents = new Agent[rows.Length];
        for (var i = 0; i < agents.Length; i++)
        {
            var row = rows[i];
            agents[i] = Agent.Listed(row.Name, row.Type, new Job(row.Duration, row.Weight), place: i + 1);
        }

        return new AgentList(agents);
    }

    private static AgentList NotAList(Value agents)
    {
        agents.Reject("This must be a list. Begin each agent with a dash, as in '- { name: A, duration: 5 }'.");
        return AgentList.Empty;
    }

    private static AgentList ReadList(Value list)
    {
        var types = new TypeNames();
        Agent Read(Value item, int index)
        {
            var fields = item.Fields(AgentKeys);
            var job = new Job(fields.Required("duration").Positive() ?? 1, fields["weight"].NonNegative() ?? 1);
            return Agent.Listed(fields["name"].OptionalText(), types.FirstSpelling(fields["type"].OptionalText()), job, index + 1);
        }

        return new([.. list.Items().Select(Read)]);
    }
}

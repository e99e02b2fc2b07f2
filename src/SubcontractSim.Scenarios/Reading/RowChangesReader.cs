using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads a table's <c>changes</c>: values that replace those of rows, given by name or position.</summary>
internal static class RowChangesReader
{
    private const int MaxPositionsListed = 5;

    /// <summary>Bounds the time that a suggestion takes, since each point of a study may ask for one.</summary>
    private const int MaxNamesCompared = 1_000;

    /// <summary>The table with its changes made.</summary>
    public static AgentList Read(AgentList table, Value changes, string tablePath)
    {
        var changedAgents = new Dictionary<int, Agent>();
        var namesUsed = new Dictionary<int, string>();
        var types = new TypeNames(table.Types);
        foreach (var (name, value) in changes.Entries())
        {
            // Errors give the path that a setting takes, which leaves out the key 'changes'.
            var change = value with { Path = Paths.Join(tablePath, name) };
            if (FindRow(table, name, change) is not { } index)
            {
                continue;
            }

            if (namesUsed.TryGetValue(index, out var otherName))
            {
                change.Reject($"This row is also changed as {Wording.Quote(otherName)}. Call it the same in both.");
                continue;
            }

            namesUsed.Add(index, name);
            changedAgents.Add(index, ReadChange(table[index], change, types));
        }

        return table.With(changedAgents);
    }

    /// <summary>A name is tried before a position, as in a list.</summary>
    /// <returns>The row's index, or null if a problem was reported.</returns>
    private static int? FindRow(AgentList table, string name, Value change)
    {
        var index = table.IndexOf(name) ?? Paths.IndexAtPosition(name, table.Count);
        if (index == AgentList.RepeatedName)
        {
            change.Reject($"Several rows have this name. Use the position of one: {ListPositions(table, name)}.");
            return null;
        }

        if (index is null)
        {
            change.Reject($"The table has no row named {Wording.Quote(name)}. {SuggestRow(table, name)}");
        }

        return index;
    }

    private static string ListPositions(AgentList table, string name)
    {
        var rows = table.All.Index().Where(row => row.Item.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var positions = rows.Select(row => row.Index + 1).Take(MaxPositionsListed + 1).ToList();
        var ending = positions.Count > MaxPositionsListed ? " and so on" : "";
        return string.Join(", ", positions.Take(MaxPositionsListed)) + ending;
    }

    private static string SuggestRow(AgentList table, string name)
    {
        var names = table.All.Take(MaxNamesCompared).Select(agent => agent.Name);
        if (Wording.Nearest(name, names) is { } nearest)
        {
            return $"Did you mean {Wording.Quote(nearest)}?";
        }

        return $"Use a name such as {Wording.Quote(table[0].Name)}, or a position from 1 to {table.Count}.";
    }

    private static Agent ReadChange(Agent agent, Value change, TypeNames types)
    {
        var fields = change.Fields(AgentKeys.Change);
        var order = AgentsReader.ReadOrder(fields, agent.Order);
        var changed = agent with { Order = order, GivenBidding = BiddingReader.Read(fields[AgentKeys.Bidding]) };
        if (fields[AgentKeys.Name].Text() is { } name)
        {
            changed = changed with { Stem = name, Number = 0 };
        }

        if (types.FirstSpelling(fields[AgentKeys.Type].Text()) is { } type)
        {
            changed = changed with { Type = type };
        }

        return changed;
    }
}

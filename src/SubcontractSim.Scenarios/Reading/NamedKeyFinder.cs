using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Finds the <see cref="Scenario.NamedKeys"/> of each point of a study.</summary>
internal sealed class NamedKeyFinder
{
    // Most points have the same list of agents as the one before.
    private Node? _lastAgents;
    private string[] _keysOfLastAgents = [];

    /// <summary>The maps of the listed agents, or of the changes to a table's rows.</summary>
    public static IEnumerable<Node> ListAgents(Node? agents) =>
        agents is ListNode list ? list.Items : ValuesOf((agents as MapNode)?.FindMap(Paths.ChangesKey));

    public HashSet<string> Find(MapNode point)
    {
        var agents = point.Find(AgentsReader.Key.Name)?.Value;
        if (!ReferenceEquals(agents, _lastAgents))
        {
            _lastAgents = agents;
            _keysOfLastAgents = [.. KeysOf(ListAgents(agents)).Distinct()];
        }

        var types = ValuesOf(point.FindMap(PopulationReader.Key.Name)?.FindMap(PopulationReader.Types.Name));
        return new(
            [.. PathsIn(point, path: ""), .. _keysOfLastAgents, .. KeysOf(types)],
            StringComparer.OrdinalIgnoreCase
        );
    }

    private static IEnumerable<Node> ValuesOf(MapNode? map) => map?.Entries.Select(entry => entry.Value) ?? [];

    private static IEnumerable<string> KeysOf(IEnumerable<Node> maps) =>
        maps.OfType<MapNode>().SelectMany(map => map.Keys);

    private static IEnumerable<string> PathsIn(MapNode? map, string path) =>
        from entry in map?.Entries ?? []
        let inner = Paths.Join(path, entry.Key)
        where ScenarioReader.Shape.KeysByPath.ContainsKey(inner)
        from found in PathsIn(entry.Value as MapNode, inner).Prepend(inner)
        select found;
}

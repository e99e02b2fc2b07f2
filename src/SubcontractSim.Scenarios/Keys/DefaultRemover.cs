using SubcontractSim.Market;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Keys;

/// <summary>Rewrites the points of a valid study without the keys that are at their declared defaults.</summary>
internal sealed class DefaultRemover
{
    // A study's points share most of their nodes with the scenario, so the result for each shared node is cached.
    private readonly Dictionary<Node, KnownResult> _sharedNodes = new(ReferenceEqualityComparer.Instance);
    private readonly bool _isRemembering;

    /// <param name="scenario">The scenario from which the points are made.</param>
    public DefaultRemover(MapNode scenario)
    {
        _isRemembering = true;
        Remove(scenario, defaultRounds: null);
        _isRemembering = false;
    }

    /// <param name="defaultRounds">The default rounds, which depend on who learns. Null keeps the rounds key.</param>
    public MapNode Remove(MapNode point, int? defaultRounds)
    {
        var rounds = TermKeys.Rounds with { Default = defaultRounds };
        var shorter = (MapNode?)Shorten(point, ScenarioReader.Shape) ?? point;
        return IsDefault(shorter.Find(rounds.Name)?.Value, rounds) ? shorter.Without(rounds.Name) : shorter;
    }

    private static bool IsDefault(Node? node, Key key)
    {
        if (node is not ScalarNode scalar)
        {
            return false;
        }

        if (key.Default is { } number)
        {
            return Numeral.ParseDecimal(scalar.Text) == number;
        }

        var text = scalar.Text.Trim();
        return key.DefaultWord == (key.Shape is TextShape ? text : Spelling.WithHyphens(text).ToLowerInvariant());
    }

    /// <summary>
    /// Whether an agent spells the default type differently, as in 'type: Default'. A type takes its first spelling, so
    /// another agent's 'type: default' then has an effect.
    /// </summary>
    private static bool RespellsDefaultType(Node agent) =>
        (agent as MapNode)?.Find(AgentKeys.Type.Name)?.Value is ScalarNode type
        && type.Text.Trim().Equals(Agent.DefaultType, StringComparison.OrdinalIgnoreCase)
        && !IsDefault(type, AgentKeys.Type);

    /// <returns>Null if nothing is left of the node.</returns>
    private Node? Shorten(Node node, Shape? shape)
    {
        if (node is ScalarNode || shape is null)
        {
            return node;
        }

        if (_sharedNodes.TryGetValue(node, out var known) && ReferenceEquals(known.Shape, shape))
        {
            return known.Result;
        }

        var result = node is MapNode map ? ShortenMap(map, shape) : ShortenList((ListNode)node, shape);
        if (_isRemembering)
        {
            _sharedNodes[node] = new KnownResult(shape, result);
        }

        return result;
    }

    private ListNode? ShortenList(ListNode list, Shape shape)
    {
        var itemShape = list.Items.Any(RespellsDefaultType) ? null : shape.As<ListShape>()?.Item;
        var items = list.Items.Select(item => Shorten(item, itemShape) ?? item).ToList();
        return items.Count == 0 ? null : list with { Items = items };
    }

    private Node? ShortenMap(MapNode map, Shape shape)
    {
        var kept = new List<Entry>();
        foreach (var entry in map.Entries)
        {
            var key = shape.As<MapShape>()?.KeysByPath.GetValueOrDefault(entry.Key);
            var value = Shorten(entry.Value, key?.Shape ?? shape.As<NamesShape>()?.Item);
            if (value is not null && (key is null || !IsDefault(value, key)))
            {
                kept.Add(entry with { Value = value });
            }
        }

        // A table's bare name is short for { file: NAME }.
        if (kept is [var file] && ReferenceEquals(shape.As<MapShape>(), AgentKeys.Table))
        {
            return file.Value;
        }

        return kept.Count == 0 ? null : map with { Entries = kept };
    }

    private readonly record struct KnownResult(Shape Shape, Node? Result);
}

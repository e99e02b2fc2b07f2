using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>The values of a map with known keys. If the value is not a map, every key reads as absent.</summary>
internal sealed class Fields
{
    private readonly Value _map;
    private readonly List<string> _misspeltKeys = [];

    /// <summary>Reports each key of the map that is not a known one.</summary>
    public Fields(Value map, MapShape shape)
    {
        _map = map;
        Shape = shape;
        foreach (var entry in Map?.Entries ?? [])
        {
            if (!shape.Names.Any(entry.HasKey))
            {
                ReportUnknownKey(entry, shape.Names);
            }
        }
    }

    public MapShape Shape { get; }

    /// <summary>The map itself, for an error that belongs to none of its keys.</summary>
    public Value Whole => _map;

    private MapNode? Map => _map.Node as MapNode;

    public Value this[Key key] => _map[key];

    /// <summary>
    /// Whether a key is absent. A misspelt key does not count as absent, since it has been reported already.
    /// </summary>
    public bool Lacks(Key key) => Map is not null && Map.Find(key.Name) is null && !_misspeltKeys.Contains(key.Name);

    /// <summary>A key's value. A required key that is missing is reported.</summary>
    public Value Read(Key key)
    {
        if (key.IsRequired && Lacks(key))
        {
            _map.Reject($"The key '{key.Name}' is missing. Add it.");
        }

        return this[key];
    }

    // A value that is absent or bad reads as the key's default, or as null if it has none.
    public double? Number(Key key) => key.Shape.As<NumberShape>()!.Read(Read(key)) ?? (double?)key.Default;

    public decimal? Fraction(Key key) => Read(key).DecimalNumber(key.Shape.As<FractionShape>()!) ?? key.Default;

    public string? Text(Key key)
    {
        var text = key.Shape is WordShape choice ? Read(key).OneOf(choice.Words, word => word) : Read(key).Text();
        return text ?? key.DefaultWord;
    }

    private static string AdviceForKey(string unknownKey, string[] knownKeys)
    {
        if (unknownKey.StartsWith("//", StringComparison.Ordinal))
        {
            return "A key cannot hold a comment. Delete it.";
        }

        if (unknownKey.Equals(AgentKeys.Bidding.Name, StringComparison.OrdinalIgnoreCase))
        {
            return "It belongs to a drawn type or to one agent: population.types.NAME.bidding or agents.NAME.bidding.";
        }

        return unknownKey.Contains(':') ? "Put a space after the colon." : Wording.Suggest(unknownKey, knownKeys);
    }

    private void ReportUnknownKey(Entry entry, string[] knownKeys)
    {
        var place = _map.Path.Length > 0 ? $" in {_map.Path}" : "";
        var advice = AdviceForKey(entry.Key, knownKeys);
        _map.Problems.Add(entry.At, $"Unknown key {Wording.Quote(entry.Key)}{place}. {advice}");

        var beforeColon = entry.Key.Split(':')[0];
        if (Wording.Nearest(beforeColon, knownKeys) is { } intendedKey)
        {
            _misspeltKeys.Add(intendedKey);
        }
    }
}

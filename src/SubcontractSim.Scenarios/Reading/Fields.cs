using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>The values of a map with known keys.</summary>
internal sealed class Fields
{
    private readonly Value _map;
    private readonly List<string> _misspelt = [];

    public Fields(Value map, string[] keys)
    {
        _map = map;
        foreach (var entry in Map?.Entries.Where(entry => !keys.Any(entry.Is)) ?? [])
        {
            var remedy = entry.Key.Contains(':') ? "Put a space after the colon." : Wording.Suggest(entry.Key, keys);
            map.Problems.Add(
                entry.At,
                $"Unknown key {Wording.Quote(entry.Key)}{(map.Path.Length > 0 ? $" in {map.Path}" : "")}. {remedy}"
            );
            _misspelt.Add(Wording.Nearest(entry.Key.Split(':')[0], keys) ?? "");
        }
    }

    private MapNode? Map => _map.Node as MapNode;

    public Value this[string key] => new(Map?.Find(key)?.Value, Paths.Join(_map.Path, key), _map.Problems);

    /// <summary>Whether a key is absent, and not merely misspelt, which has been reported already.</summary>
    public bool Lacks(string key) => Map is not null && Map.Find(key) is null && !_misspelt.Contains(key);

    public Value Required(string key)
    {
        if (Lacks(key))
        {
            _map.Reject($"The key '{key}' is missing. Add it.");
        }

        return this[key];
    }
}

using System.Security.Cryptography;
using System.Text;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>
/// Hashes the values that decide a market. Like <see cref="ScenarioDiff"/>, it ignores layout and the spelling of keys
/// and numbers. Stores find their points by these digests, so a scenario's digest must never change.
/// </summary>
internal sealed class MarketDigest
{
    private const int DigestBytes = 12;

    private static readonly string[] KeysOutsideTheMarket = ["study", "name", "policy", "$schema"];

    // The points of a study share most of their nodes with the scenario, such as a long list of agents.
    private readonly Dictionary<Node, KnownDigest> _sharedNodes = new(ReferenceEqualityComparer.Instance);
    private readonly bool _isRemembering;

    /// <param name="scenario">The scenario from which the points are made.</param>
    public MarketDigest(MapNode scenario)
    {
        _isRemembering = true;
        Compute(scenario);
        _isRemembering = false;
    }

    public string Compute(MapNode point)
    {
        var market = KeysOutsideTheMarket.Aggregate(point, (map, key) => map.Without(key));
        return DigestNode(ScenarioReader.WithDefaults(market), path: "");
    }

    // Each part is led by its length, so no two lists of parts give the same text.
    private static string Hash(IEnumerable<string> parts)
    {
        var text = new StringBuilder();
        foreach (var part in parts)
        {
            text.Append(part.Length).Append(':').Append(part);
        }

        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString()));
        return Convert.ToBase64String(hash, 0, DigestBytes).Replace('+', '-');
    }

    private string DigestNode(Node node, string path)
    {
        if (node is ScalarNode scalar)
        {
            return scalar.IsNull ? "~" : $"={Spelling.Canonical(path, scalar.Text)}";
        }

        if (_sharedNodes.TryGetValue(node, out var known) && known.Path == path)
        {
            return known.Digest;
        }

        var parts = node is MapNode map ? MapParts(map, path) : ListParts((ListNode)node, path);
        var digest = Hash(parts);
        if (_isRemembering)
        {
            _sharedNodes[node] = new KnownDigest(path, digest);
        }

        return digest;
    }

    private IEnumerable<string> MapParts(MapNode map, string path)
    {
        // The order and spelling of type names change the draws, so they are hashed. For other keys they are ignored.
        var holdsTypes = path.Equals(Paths.Types, StringComparison.OrdinalIgnoreCase);
        IEnumerable<Entry> entries = holdsTypes
            ? map.Entries
            : map.Entries.OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase);
        yield return "map";
        foreach (var entry in entries)
        {
            yield return holdsTypes ? entry.Key : entry.Key.ToUpperInvariant();
            yield return DigestNode(entry.Value, Paths.Join(path, entry.Key));
        }
    }

    private IEnumerable<string> ListParts(ListNode list, string path) =>
        list.Items.Select((item, index) => DigestNode(item, Paths.Join(path, $"{index + 1}"))).Prepend("list");

    private readonly record struct KnownDigest(string Path, string Digest);
}

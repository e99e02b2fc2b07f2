using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>
/// Keeps the sum of the types' shares fixed. When one share moves, the others divide the rest in their old ratio.
/// </summary>
/// <param name="shares">Each share by its path. The share of the type that takes the rest stays null.</param>
internal sealed class ShareBalancer(OrderedDictionary<string, decimal?> shares)
{
    private const int Decimals = 4;

    public bool HasMoved { get; private set; }

    public IEnumerable<Setting> Settings =>
        shares
            .Where(share => share.Value is not null)
            .Select(share => new Setting(share.Key, Numeral.Format(share.Value!.Value)));

    public bool Holds(string id) => shares.ContainsKey(id);

    /// <param name="whole">What the shares add up to: 1, less the part of the types that have a count.</param>
    public decimal ShareOf(string id, decimal whole) => shares[id] ?? Math.Max(0, whole - (shares.Values.Sum() ?? 0));

    /// <param name="share">From 0 to the whole.</param>
    public void Move(string id, decimal share, decimal whole)
    {
        var others = shares.Keys.Where(other => other != id).ToDictionary(other => other, key => ShareOf(key, whole));
        var total = others.Values.Sum();
        var left = whole - share;
        var moved = others.ToDictionary(
            other => other.Key,
            other => RoundDown(total > 0 ? left * other.Value / total : left / others.Count)
        );

        // The largest share absorbs the rounding error, so that a share of 0 stays 0.
        var largest = others.MaxBy(other => other.Value).Key;
        moved[largest] += left - moved.Values.Sum();
        moved[id] = share;
        foreach (var (key, value) in moved.Where(entry => shares[entry.Key] is not null))
        {
            shares[key] = value;
        }

        HasMoved = true;
    }

    private static decimal RoundDown(decimal share) => Math.Round(share, Decimals, MidpointRounding.ToZero);
}

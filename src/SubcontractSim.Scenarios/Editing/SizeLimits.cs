using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>
/// The live page's limits on a market's size. They are checked before the wider limits of a scenario file.
/// </summary>
public sealed record SizeLimits(int Agents, int Bids)
{
    internal static bool CountsAgents(string id) =>
        id == ControlLister.SizeId || id.EndsWith($".{AgentKeys.Count.Name}", StringComparison.Ordinal);

    /// <param name="counts">The controls that count agents.</param>
    /// <param name="listed">The number of listed agents.</param>
    internal ControlError? FindError(ControlValues values, List<string> counts, int listed)
    {
        var most = Agents - listed;
        if (counts.Find(id => !IsWhole(values.ValueOf(id), 0, most)) is { } count)
        {
            return Refuse(count, values, 0, most, $"The page's limit is {Count(Agents)} agents in all.");
        }

        var rounds = TermKeys.Rounds.Name;
        var parts = counts.Contains(ControlLister.SizeId) ? [ControlLister.SizeId] : counts;
        var agents = listed + parts.Sum(id => (int)Numeral.ParseDecimal(values.ValueOf(id))!.Value);
        var mostRounds = Math.Min(Limits.Rounds, Bids / Math.Max(1, agents));
        if (!values.IsEdited(rounds) || IsWhole(values.ValueOf(rounds), 1, mostRounds))
        {
            return null;
        }

        var reason = $"The page's limit is {Count(Bids)} bids, and each round has {Count(agents)}.";
        return Refuse(rounds, values, 1, mostRounds, reason);
    }

    private static bool IsWhole(string text, int min, int max) =>
        Numeral.ParseDecimal(text) is { } number && decimal.IsInteger(number) && number >= min && number <= max;

    private static ControlError Refuse(string id, ControlValues values, int min, int max, string reason)
    {
        var range = $"from {Count(min)} to {Count(max)}";
        return new ControlError(
            id,
            $"This must be a whole number {range}, but is {Quote(values.ValueOf(id))}. {reason}"
        );
    }
}

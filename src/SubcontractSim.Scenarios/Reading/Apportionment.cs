using SubcontractSim.Input;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>What a type asks of the population: a share of its size, a count, or with neither, the rest.</summary>
internal readonly record struct Claim(decimal? Share, int? Count)
{
    public bool IsRest => Share is null && Count is null;

    public decimal QuotaOf(int size) => Count ?? (Share * size) ?? 0;
}

/// <summary>
/// Turns shares into counts that add up to the size, by largest remainder. Ties go to the earlier type.
/// </summary>
internal static class Apportionment
{
    // Lets three thirds make a whole, and is too small to add up to an agent.
    private const decimal Tolerance = 1e-9m;

    /// <returns>Why the claims do not fit the size, or null if they do.</returns>
    public static string? Fault(List<Claim> claims, int? size)
    {
        var rests = claims.Count(claim => claim.IsRest);
        var counted = claims.Sum(claim => (long)(claim.Count ?? 0));
        if (claims.Count == 0 || rests > 1)
        {
            return rests > 1 ? "Only one type can have 'share: rest'." : "There are no types. Add one.";
        }

        if (size is not { } total)
        {
            return claims.Any(claim => claim.Count is null)
                    ? "Shares need a 'size' for the population. Add it, or give every type a 'count'."
                : counted > Limits.Agents
                    ? $"The counts add up to {Wording.Count(counted)}, and the limit is {Wording.Count(Limits.Agents)}."
                : null;
        }

        var shares = claims.Sum(claim => claim.Share ?? 0);
        var excess = counted == 0 && total > 0 ? shares - 1 : ((shares * total) + counted - total) / Math.Max(total, 1);
        if (excess <= Tolerance && (rests == 1 || excess >= -Tolerance))
        {
            return null;
        }

        var remedy = excess > 0 ? "Lower them" : "Raise them";
        return (
                counted == 0
                    ? $"The shares add up to {Numeral.Write(shares)}, not 1. "
                    : $"The counts and shares add up to {Numeral.Write((shares * total) + counted)} agents, "
                        + $"but the size is {Wording.Count(total)}. "
            ) + (rests == 0 ? $"{remedy}, or give one type 'share: rest'." : $"{remedy}.");
    }

    public static int[] Counts(List<Claim> claims, int? size)
    {
        var total = size ?? claims.Sum(claim => claim.Count ?? 0);
        var rest = Math.Max(0, total - claims.Sum(claim => claim.QuotaOf(total)));

        // Rounded, so that a third and the rest after two thirds tie.
        var quotas = claims.ConvertAll(claim => Math.Round(claim.IsRest ? rest : claim.QuotaOf(total), 15));
        int[] counts = [.. quotas.Select(quota => (int)quota)];
        foreach (
            var type in Enumerable
                .Range(0, counts.Length)
                .OrderByDescending(i => quotas[i] % 1)
                .Take(total - counts.Sum())
        )
        {
            counts[type]++;
        }

        return counts;
    }
}

using SubcontractSim.Input;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>How many agents a type asks for: a share of the whole, a count, a rate, or else the rest.</summary>
internal sealed record TypeSize(decimal? Share, int? Count)
{
    /// <summary>The type's arrival rate, which takes the place of a count in a stream.</summary>
    public decimal? Rate { get; init; }

    public bool IsRest => Share is null && Count is null && Rate is null;

    /// <summary>The number of agents before rounding. It is 0 for the type that takes the rest.</summary>
    public decimal Quota(int populationSize)
    {
        if (Count is { } count)
        {
            return count;
        }

        return Share is { } share ? share * populationSize : 0;
    }
}

/// <summary>
/// Turns shares into counts that add up to the size, by largest remainder. Ties go to the earlier type.
/// </summary>
internal static class Apportionment
{
    /// <summary>
    /// Lets three rounded thirds add up to 1. Even in the largest population, this share is far less than one agent.
    /// </summary>
    public const decimal Tolerance = 1e-9m;

    /// <summary>Quotas are rounded so that a share of 1/3 ties with the rest that two such shares leave.</summary>
    private const int QuotaDecimals = 15;

    /// <returns>Why the types do not fit the population's size, or null if they do.</returns>
    public static string? FindProblem(List<TypeSize> types, int? populationSize) =>
        FindProblemWithTypes(types)
        ?? (populationSize is { } size ? FindProblemWithSize(types, size) : FindProblemWithoutSize(types));

    /// <returns>Why the types would not fit a population of any size, or null if they could.</returns>
    public static string? FindProblemWithTypes(List<TypeSize> types)
    {
        if (types.Count == 0)
        {
            return "There are no types. Add one.";
        }

        return types.Count(type => type.IsRest) > 1 ? "Only one type can have 'share: rest'." : null;
    }

    public static int[] Counts(List<TypeSize> types, int? populationSize)
    {
        var size = populationSize ?? types.Sum(type => type.Count ?? 0);
        var restQuota = Math.Max(0, size - types.Sum(type => type.Quota(size)));
        var quotas = types
            .Select(type => type.IsRest ? restQuota : type.Quota(size))
            .Select(quota => Math.Round(quota, QuotaDecimals))
            .ToList();

        var counts = quotas.Select(quota => (int)quota).ToArray();
        var agentsLeft = size - counts.Sum();
        var byLargestRemainder = Enumerable.Range(0, counts.Length).OrderByDescending(index => quotas[index] % 1);
        foreach (var index in byLargestRemainder.Take(agentsLeft))
        {
            counts[index]++;
        }

        return counts;
    }

    private static string? FindProblemWithoutSize(List<TypeSize> types)
    {
        if (types.Any(type => type.Count is null))
        {
            return "Shares need a 'size' or a 'rate' for the population. Add one, or give every type a 'count'.";
        }

        var countSum = SumCounts(types);
        if (countSum > Limits.Agents)
        {
            return $"The counts add up to {Wording.Count(countSum)}, and the limit is {Wording.Count(Limits.Agents)}.";
        }

        return null;
    }

    private static string? FindProblemWithSize(List<TypeSize> types, int size)
    {
        var countSum = SumCounts(types);
        var shareSum = types.Sum(type => type.Share ?? 0);
        var agentsRequested = (shareSum * size) + countSum;
        var hasRest = types.Any(type => type.IsRest);

        // The excess is a share of the size. It is negative if the types ask for too few agents.
        var hasOnlyShares = countSum == 0;
        var excess = hasOnlyShares && size > 0 ? shareSum - 1 : (agentsRequested - size) / Math.Max(size, 1);
        var isTooMany = excess > Tolerance;
        var isTooFew = excess < -Tolerance && !hasRest;
        if (!isTooMany && !isTooFew)
        {
            return null;
        }

        var mismatch = hasOnlyShares
            ? $"The shares add up to {Numeral.Format(shareSum)}, not 1."
            : $"The counts and shares add up to {Numeral.Format(agentsRequested)} agents, "
                + $"but the size is {Wording.Count(size)}.";
        var advice = isTooMany ? "Lower them" : "Raise them";
        var alternative = hasRest ? "" : ", or give one type 'share: rest'";
        return $"{mismatch} {advice}{alternative}.";
    }

    private static long SumCounts(List<TypeSize> types) => types.Sum(type => (long)(type.Count ?? 0));
}

using SubcontractSim.Market;

namespace SubcontractSim.Scenarios;

/// <summary>The number of agents that a drawn type really has.</summary>
/// <param name="AskedShare">Null if the type is given a count, or takes the rest.</param>
public sealed record TypeCount(string Type, int Count, decimal? AskedShare);

/// <summary>A point of a study once its shares are rounded to whole agents.</summary>
/// <param name="Types">The drawn types, in the order of the file.</param>
public sealed record MarketOutline(IReadOnlyList<TypeCount> Types)
{
    // A share such as 1/3 has no exact decimal, and still counts as met.
    private const decimal ShareTolerance = 1e-9m;

    /// <summary>The heavy tails of the types that have agents.</summary>
    public IReadOnlyList<HeavyTail> HeavyTails { get; init; } = [];

    /// <summary>Whether the population has a size or a rate, so that more of one type means fewer of another.</summary>
    public bool HasFixedTotal { get; init; }

    /// <summary>The market's terms, without the pricing and the rounds.</summary>
    public required Terms Terms { get; init; }

    public IEnumerable<TypeCount> RoundedTypes => Types.Where(type => ShareError(type) > 0);

    /// <summary>The sum of the distances between the asked shares and the real ones.</summary>
    public decimal RoundingError => Types.Sum(ShareError);

    /// <summary>Whether the payoff has a variance.</summary>
    public bool HasVariance => !HeavyTails.Any(tail => tail.ReachesPayoff);

    private int Size { get; } = Types.Sum(type => type.Count);

    public int CountOf(string type) => Types.FirstOrDefault(drawn => drawn.Type == type)?.Count ?? 0;

    private decimal RealShare(TypeCount type) => Size == 0 ? 0 : (decimal)type.Count / Size;

    private decimal ShareError(TypeCount type)
    {
        if (type.AskedShare is not { } asked || Size == 0)
        {
            return 0;
        }

        var error = Math.Abs(asked - RealShare(type));
        return error > ShareTolerance ? error : 0;
    }
}

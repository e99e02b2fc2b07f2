namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>A share of the variance, from 0 to 1, with its 95% interval if it has one.</summary>
public sealed record VarianceShare(double Value, double? Low, double? High);

/// <summary>Sobol's indices of one input.</summary>
/// <param name="Paths">The input's path, or several paths if they move in step.</param>
/// <param name="FirstOrder">The share that the input explains alone.</param>
/// <param name="Total">The first-order share, plus the shares of all the input's interactions.</param>
public sealed record InputEffect(IReadOnlyList<string> Paths, VarianceShare FirstOrder, VarianceShare Total);

public enum RankingStatus
{
    Ranked,

    /// <summary>No draw has a result at every point.</summary>
    Incomplete,

    /// <summary>The mean is the same at every point.</summary>
    Constant,

    /// <summary>The variance between the points cannot be told from the noise of the draws.</summary>
    WithinNoise,
}

/// <summary>How much each input moves one policy's mean.</summary>
/// <param name="Draws">The number of replications that every point has, which are the ones used.</param>
/// <param name="Effects">Ordered by total index, greatest first. Empty unless the status is Ranked.</param>
public sealed record InputRanking(RankingStatus Status, int Draws, IReadOnlyList<InputEffect> Effects)
{
    /// <summary>The fewest draws from which an interval can measure the noise of the draws.</summary>
    public const int MinDrawsForInterval = 3;

    public InputRanking WithoutIntervals() =>
        this with
        {
            Effects =
            [
                .. Effects.Select(effect => new InputEffect(effect.Paths, Bare(effect.FirstOrder), Bare(effect.Total))),
            ],
        };

    private static VarianceShare Bare(VarianceShare share) => new(share.Value, Low: null, High: null);

    /// <summary>The other inputs whose total index has an interval that overlaps the top input's.</summary>
    public IReadOnlyList<InputEffect> CloseToFirst =>
        [.. Effects.Skip(1).Where(other => other.Total.High > Effects[0].Total.Low)];
}

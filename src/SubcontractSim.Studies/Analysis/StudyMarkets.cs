using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Analysis;

/// <summary>The markets that a study's points really are, once shares are rounded to whole agents.</summary>
public sealed class StudyMarkets
{
    private readonly IReadOnlyList<MarketOutline> _outlines;
    private readonly ILookup<string, PointResults> _pointsByMarket;

    internal StudyMarkets(Manifest study, IReadOnlyList<MarketOutline> outlines, IReadOnlyList<PointResults> points)
    {
        _outlines = outlines;
        _pointsByMarket = points.ToLookup(point => At(point).Key);
        var varied = study.VariedPaths.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var rounded = _outlines.SelectMany(market => market.RoundedTypes).Select(type => type.Type).ToHashSet();
        TypesWithRoundedShares =
        [
            .. study.Types.Where(type => rounded.Contains(type) && varied.Contains($"population.types.{type}.share")),
        ];
    }

    /// <summary>The number of different markets.</summary>
    public int Count => _pointsByMarket.Count;

    /// <summary>The types whose share is varied, and at some point is not the share that they really have.</summary>
    public IReadOnlyList<string> TypesWithRoundedShares { get; }

    public MarketOutline At(PointResults point) => _outlines[point.Point - 1];

    /// <summary>Whether the payoff has a variance at a point. Without one, no interval or confidence holds.</summary>
    public bool HasVariance(PointResults point) => At(point).HasVariance;

    public bool AreSame(PointResults point, PointResults other) => At(point).Key == At(other).Key;

    /// <summary>The other points that are the same market, in grid order.</summary>
    public IReadOnlyList<PointResults> Twins(PointResults point) =>
        [.. _pointsByMarket[At(point).Key].Where(other => other != point)];

    /// <summary>Of a point and its twins with the same results, the one whose shares are nearest the truth.</summary>
    /// <param name="policy">The policy's index in the study.</param>
    public PointResults LeastRounded(PointResults point, int policy)
    {
        var equals = Twins(point).Where(twin => twin.Policies[policy].Judged == point.Policies[policy].Judged);
        return equals.Prepend(point).MinBy(candidate => At(candidate).RoundingError)!;
    }
}

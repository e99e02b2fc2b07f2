using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Analysis;

/// <summary>The markets that a study's points really are, once shares are rounded to whole agents.</summary>
public sealed class StudyMarkets
{
    private readonly IReadOnlyList<MarketOutline> _outlines;

    internal StudyMarkets(Manifest study, IReadOnlyList<MarketOutline> outlines)
    {
        _outlines = outlines;
        var varied = study.VariedPaths.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var rounded = _outlines.SelectMany(market => market.RoundedTypes).Select(type => type.Type).ToHashSet();
        TypesWithRoundedShares =
        [
            .. study.Types.Where(type => rounded.Contains(type) && varied.Contains($"population.types.{type}.share")),
        ];
    }

    /// <summary>The types whose share is varied, and at some point is not the share that they really have.</summary>
    public IReadOnlyList<string> TypesWithRoundedShares { get; }

    public MarketOutline At(PointResults point) => _outlines[point.Point - 1];
}

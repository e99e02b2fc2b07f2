using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>Says what the markets really were, where the varied values alone would mislead.</summary>
internal sealed class MarketFindings(StudyLayout layout)
{
    private const int MaxTypesNamed = 8;
    private const int MaxAxesRepeated = 2;

    private StudyMarkets Markets => layout.Results.Markets;

    /// <summary>The best point's counts, if a varied share is rounded anywhere in the study.</summary>
    public IEnumerable<Finding> BestCounts()
    {
        if (Markets.TypesWithRoundedShares.Count == 0)
        {
            yield break;
        }

        var market = Markets.At(layout.BestPoint);
        var counts = ListTypes(market.Types, type => $"{Count(type.Count)} {Printable.Escape(type.Type)}");
        yield return new(Claim.RoundedShares, $"Shares are rounded to whole agents. The best point has {counts}.");

        var rounded = market.RoundedTypes.ToList();
        if (rounded.Count > 0)
        {
            yield return new(
                Claim.RoundedShares,
                $"So the real share there is {ListTypes(rounded, type => DescribeRealShare(market, type))}."
            );
        }
    }

    /// <summary>How many points repeat a market, with an example unless the best point is one.</summary>
    public IEnumerable<Finding> RepeatedMarkets()
    {
        var points = layout.Results.Points;
        if (Markets.Count == points.Count)
        {
            yield break;
        }

        if (Markets.Count == 1)
        {
            yield return new(Claim.SameMarket, $"All {Count(points.Count)} points are the same market.");
            yield break;
        }

        var summary = $"The {Count(points.Count)} points are only {Count(Markets.Count)} different markets.";
        if (Markets.Twins(layout.BestPoint).Count > 0)
        {
            yield return new(Claim.SameMarket, summary);
            yield break;
        }

        var example = points.First(point => Markets.Twins(point).Count > 0);
        var twin = Markets.Twins(example)[0];
        var sameness =
            layout.VariedAxes.Count > MaxAxesRepeated
                ? $"stays the same market at {PointNames.Changes(layout, twin, example)}"
                : $"is the same market as {layout.Describe(twin)}";
        yield return new(Claim.SameMarket, $"{summary} For example, {PointNames.Name(layout, example)} {sameness}.");
    }

    private static string DescribeRealShare(MarketOutline market, TypeCount type)
    {
        var real = Rounded.Number((double)market.RealShare(type));
        var asked = Rounded.Number((double?)type.AskedShare, digits: 6);
        return $"{real} for {Printable.Escape(type.Type)} (not {asked})";
    }

    private static string ListTypes(IReadOnlyList<TypeCount> types, Func<TypeCount, string> describe) =>
        Prose.ShortList(types, describe, MaxTypesNamed, "more type");
}

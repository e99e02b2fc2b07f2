using System.Text.RegularExpressions;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Grids;

/// <summary>One step up along an axis, and what each added unit changes in the judged figure, paired by draw.</summary>
internal sealed record AddedStep(double From, double To, PointResults Point, Estimate GainEach)
{
    public string Label => $"{Rounded.Payoff(From)} → {Rounded.Payoff(To)}";
}

/// <summary>An axis that counts processors or a type's customers, so that it can tell what one more is worth.</summary>
/// <param name="Type">Null if it counts processors.</param>
/// <param name="IsRate">Whether it counts customers for each unit of time.</param>
internal sealed partial record AddedUnits(StudyLayout Layout, int Axis, string? Type, bool IsRate)
{
    public string Heading => $"What each added {Noun} {(Layout.Judged.IsEarnings ? "earns" : "changes")}";

    public string ColumnHeader => Layout.Judged.IsEarnings ? "Each added one earns" : "Change for each";

    public string ChartName => Type is null ? "added-processor" : $"added-customer-{Axis + 1}";

    /// <summary>Null unless the population's size or rate is fixed.</summary>
    public string? Displacement =>
        Type is not null && Layout.Results.Markets.At(Layout.BestPoint).HasFixedTotal
            ? $"Each added {Noun} takes the place of one of another type."
            : null;

    private string Noun => Type is null ? "processor" : $"{Printable.Escape(Type)} customer";

    /// <summary>Only a path with an axis of its own counts.</summary>
    public static IEnumerable<AddedUnits> In(StudyLayout layout) =>
        from axis in layout.VariedAxes
        let paths = layout.Results.Study.Axes[axis].Paths
        let match = CountingPath().Match(paths[0])
        where paths.Count == 1 && match.Success
        let type = match.Groups["type"]
        select new AddedUnits(layout, axis, type.Success ? type.Value : null, match.Groups["rate"].Success);

    /// <summary>Under the lead policy, from the fewest units to the most.</summary>
    public List<AddedStep> StepsIn(Slice slice)
    {
        var results = Layout.Results;
        var counts = AxisValues.NumericSteps(results.Study.Axes[Axis]) ?? [];
        var ascending = counts
            .Zip(slice.Points, (count, point) => (Count: count, Point: point))
            .OrderBy(step => step.Count)
            .ToList();
        var steps = new List<AddedStep>();
        foreach (var (fewer, more) in ascending.Zip(ascending.Skip(1)))
        {
            var before = results.Values(Layout.LeadAt(fewer.Point));
            var after = results.Values(Layout.LeadAt(more.Point));
            var added = (more.Count - fewer.Count) * UnitsForEach(more.Point);
            var gains = after.Zip(before, (later, earlier) => (later - earlier) / added);
            steps.Add(new AddedStep(fewer.Count, more.Count, more.Point, results.EstimateOf(gains)));
        }

        return steps;
    }

    /// <summary>
    /// How many customers one unit of the axis adds. Raising a rate by 1 adds a customer in each unit of time, so a
    /// figure that is a total gains the customers of the whole horizon.
    /// </summary>
    private double UnitsForEach(PointResults point) =>
        IsRate && !TrafficFigures.IsRate(Layout.Judged.Figure.Name)
            ? Layout.Results.Markets.At(point).Terms.Horizon!.Value
            : 1;

    [GeneratedRegex(@"^(processors|population\.types\.(?<type>.+)\.(count|(?<rate>rate)))$", RegexOptions.IgnoreCase)]
    private static partial Regex CountingPath();
}

using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Grids;

/// <summary>One step up along an axis, and what each added unit changes in the judged figure, paired by draw.</summary>
internal sealed record AddedStep(double From, double To, PointResults Point, Estimate GainEach)
{
    public string Label => $"{Rounded.Payoff(From)} → {Rounded.Payoff(To)}";
}

/// <summary>An axis that counts something, so that it can tell what one more is worth.</summary>
/// <param name="Noun">What is counted, such as "processor".</param>
internal sealed record AddedUnits(StudyLayout Layout, int Axis, string Noun)
{
    public string Heading => $"What each added {Noun} {(Layout.Judged.IsEarnings ? "earns" : "changes")}";

    public string ColumnHeader => Layout.Judged.IsEarnings ? "Each added one earns" : "Change for each";

    /// <summary>Only a path with an axis of its own counts.</summary>
    public static IEnumerable<AddedUnits> In(StudyLayout layout) =>
        from axis in layout.VariedAxes
        let paths = layout.Results.Study.Axes[axis].Paths
        where paths.Count == 1 && paths[0].Equals("processors", StringComparison.OrdinalIgnoreCase)
        select new AddedUnits(layout, axis, "processor");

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
            var gains = after.Zip(before, (later, earlier) => (later - earlier) / (more.Count - fewer.Count));
            steps.Add(new AddedStep(fewer.Count, more.Count, more.Point, results.EstimateOf(gains)));
        }

        return steps;
    }
}

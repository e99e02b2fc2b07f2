using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Content;

/// <summary>
/// What the lead policy gains at one step up in processors, for each processor added, paired by replication.
/// </summary>
internal sealed record AddedProcessors(string Slice, int From, int To, Estimate GainEach)
{
    public string Step => $"{From} → {To}";

    /// <summary>
    /// The steps of each slice. There are none unless the study varies the processors on an axis of their own.
    /// </summary>
    public static IEnumerable<IReadOnlyList<AddedProcessors>> In(StudyLayout layout) =>
        from axis in layout.Varied
        let steps = layout.Results.Study.Axes[axis]
        where steps.Paths is [var path] && path.Equals("processors", StringComparison.OrdinalIgnoreCase)
        from slice in layout.Slices(axis)
        let rising = StudyLayout
            .Numbers(steps)!
            .Zip(slice.Points, (count, point) => ((int)count, point))
            .OrderBy(step => step.Item1)
            .ToList()
        select (IReadOnlyList<AddedProcessors>)
            [.. rising.Zip(rising.Skip(1), (fewer, more) => Between(layout, slice.Title, fewer, more))];

    public static Table Table(IReadOnlyList<AddedProcessors> steps, int most) =>
        Content.Table.Of(
            steps.Thin(most),
            textColumns: 1,
            steps.Count > most ? $"These are {most} of the steps, evenly spaced." : null,
            ("Processors", step => step.Slice.Length == 0 ? step.Step : $"{step.Step} at {step.Slice}"),
            ("Each added one earns", step => Rounded.Interval(step.GainEach))
        );

    private static AddedProcessors Between(
        StudyLayout layout,
        string slice,
        (int Count, PointResults Point) fewer,
        (int Count, PointResults Point) more
    )
    {
        IEnumerable<double?> Scaled(PointResults point) =>
            layout.Results.Payoffs(point, layout.Lead).Select(payoff => payoff / (more.Count - fewer.Count));
        return new AddedProcessors(
            slice,
            fewer.Count,
            more.Count,
            Estimate.FromDifferences(Scaled(more.Point), Scaled(fewer.Point))
        );
    }
}

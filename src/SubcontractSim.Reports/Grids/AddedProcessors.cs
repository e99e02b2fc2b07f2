using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Grids;

/// <summary>Labels the lead policy's <see cref="ProcessorGain"/> at one step up in processors.</summary>
/// <param name="Slice">The title of the slice that the step is in.</param>
internal sealed record AddedProcessors(string Slice, ProcessorGain Gain)
{
    public string Step => $"{Gain.From} → {Gain.To}";

    public Estimate GainEach => Gain.GainEach;

    private string StepAndSlice => Slice.Length == 0 ? Step : $"{Step} at {Slice}";

    /// <summary>
    /// The steps of each slice. There are none unless the study varies the processors on an axis of their own.
    /// </summary>
    public static IEnumerable<IReadOnlyList<AddedProcessors>> StepsBySlice(StudyLayout layout)
    {
        foreach (var axisIndex in ProcessorAxes(layout))
        {
            foreach (var slice in layout.Slices(axisIndex))
            {
                yield return StepsInSlice(layout, axisIndex, slice);
            }
        }
    }

    /// <summary>The steps of the slice that holds the best point.</summary>
    public static IEnumerable<AddedProcessors> StepsThroughBest(StudyLayout layout) =>
        ProcessorAxes(layout).SelectMany(axis => StepsInSlice(layout, axis, layout.SliceThroughBest(axis)));

    public static Table ToTable(JudgedFigure judged, IReadOnlyList<AddedProcessors> steps, int maxRows)
    {
        var note = steps.Count > maxRows ? $"These are {maxRows} of the steps, evenly spaced." : null;
        return Table.Create(
            steps.Thin(maxRows),
            textColumns: 1,
            note,
            ("Processors", step => step.StepAndSlice),
            (judged.IsEarnings ? "Each added one earns" : "Change for each", step => judged.Interval(step.GainEach))
        );
    }

    private static IEnumerable<int> ProcessorAxes(StudyLayout layout) =>
        layout.VariedAxes.Where(axis => VariesOnlyProcessors(layout.Results.Study.Axes[axis]));

    private static bool VariesOnlyProcessors(Axis axis) =>
        axis.Paths is [var path] && path.Equals("processors", StringComparison.OrdinalIgnoreCase);

    private static List<AddedProcessors> StepsInSlice(StudyLayout layout, int axis, Slice slice)
    {
        var processorCounts = AxisValues.NumericSteps(layout.Results.Study.Axes[axis])!;
        var points = processorCounts.Zip(slice.Points, (count, point) => new ProcessorPoint((int)count, point));
        var gains = ProcessorGain.AtEachStep(layout.Results, points, layout.LeadPolicyIndex);
        return [.. gains.Select(gain => new AddedProcessors(slice.Title, gain))];
    }
}

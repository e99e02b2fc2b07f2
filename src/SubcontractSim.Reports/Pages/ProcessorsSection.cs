using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Pages;

/// <summary>The section of a study's page that shows what each added processor earns.</summary>
internal static class ProcessorsSection
{
    private const int MaxBars = 20;

    /// <returns>Null unless the study varies the processors on an axis of their own.</returns>
    public static Section? Create(StudyLayout layout, int maxRows)
    {
        var slices = AddedProcessors.StepsBySlice(layout).ToList();
        if (slices.Count == 0)
        {
            return null;
        }

        var caption = $"The gain in {layout.Judged.Noun} under {layout.LeadName}, on the same agents.";
        if (slices.Count > StudyPage.MaxPanels)
        {
            caption += $" The charts show {StudyPage.MaxPanels} of {Count(slices.Count)} slices.";
        }

        if (slices[0].Count > MaxBars)
        {
            caption += $" Each is thinned to {MaxBars} steps.";
        }

        var allSteps = slices.SelectMany(steps => steps).ToList();
        return new Section($"What each added processor {(layout.Judged.IsEarnings ? "earns" : "changes")}")
        {
            Text = caption,
            Charts = BarCharts(slices.Thin(StudyPage.MaxPanels), layout),
            Table = AddedProcessors.ToTable(layout.Judged, allSteps, maxRows),
        };
    }

    /// <summary>A chart for each slice, all to one scale.</summary>
    private static List<Chart> BarCharts(IReadOnlyList<IReadOnlyList<AddedProcessors>> slices, StudyLayout layout)
    {
        var measure = layout.Judged.Measure with { Title = $"{layout.Judged.Figure.Label} of each added processor" };
        var color = Palette.LeadColor(layout);
        var allGains = slices.SelectMany(steps => steps).Select(step => step.GainEach).ToList();
        var charts = new List<Chart>();
        foreach (var (index, steps) in slices.Index())
        {
            var name = Chart.PanelName("added-processor", index, slices.Count);
            var bars = steps.Thin(MaxBars).Select(step => new Bar(step.Step, color, step.GainEach)).ToList();
            charts.Add(BarChart.Create(name, steps[0].Slice, measure, bars, peers: allGains));
        }

        return charts;
    }
}

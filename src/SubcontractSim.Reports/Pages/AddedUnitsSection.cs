using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Pages;

/// <summary>The section of a study's page that shows what each added unit earns.</summary>
internal static class AddedUnitsSection
{
    private const int MaxBars = 20;

    public static Section Create(AddedUnits units, int maxRows)
    {
        var layout = units.Layout;
        var slices = layout
            .Slices(units.Axis)
            .Select(slice => new SliceSteps(slice.Title, units.StepsIn(slice)))
            .ToList();
        var caption = Prose.Sentences($"This is under {layout.LeadName}, on the same draws.", units.Displacement);
        if (slices.Count > StudyPage.MaxPanels)
        {
            caption += $" The charts show {StudyPage.MaxPanels} of {Count(slices.Count)} slices.";
        }

        if (slices[0].Steps.Count > MaxBars)
        {
            caption += $" Each is thinned to {MaxBars} steps.";
        }

        var rows = slices.SelectMany(slice => slice.Steps, (slice, step) => (slice.Title, Step: step)).ToList();
        var table = Table.Create(
            rows.Thin(maxRows),
            textColumns: 1,
            rows.Count > maxRows ? $"These are {maxRows} of the steps, evenly spaced." : null,
            (layout.NameOf(layout.Results.Study.Axes[units.Axis].Paths[0]), row =>
                row.Title.Length == 0 ? row.Step.Label : $"{row.Step.Label} at {row.Title}"
            ),
            (units.ColumnHeader, row => layout.Judged.Interval(row.Step.GainEach))
        );
        return new Section(units.Heading)
        {
            Text = caption,
            Charts = BarCharts(units, slices.Thin(StudyPage.MaxPanels)),
            Table = table,
        };
    }

    /// <summary>A chart for each slice, all to one scale.</summary>
    private static List<Chart> BarCharts(AddedUnits units, IReadOnlyList<SliceSteps> slices)
    {
        var judged = units.Layout.Judged;
        var measure = judged.Measure with { Title = units.Heading };
        var color = Palette.LeadColor(units.Layout);
        var allGains = slices.SelectMany(slice => slice.Steps).Select(step => step.GainEach).ToList();
        var charts = new List<Chart>();
        foreach (var (index, slice) in slices.Index())
        {
            var name = Chart.PanelName(units.ChartName, index, slices.Count);
            var bars = slice.Steps.Thin(MaxBars).Select(step => new Bar(step.Label, color, step.GainEach)).ToList();
            charts.Add(BarChart.Create(name, slice.Title, measure, bars, peers: allGains));
        }

        return charts;
    }

    private sealed record SliceSteps(string Title, List<AddedStep> Steps);
}

using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Charts;

/// <summary>The lead policy's mean payoff over two axes. Any further axes are held at the best point.</summary>
internal static class HeatMap
{
    public const int MostSteps = 40;

    public static Chart Of(StudyLayout layout)
    {
        var (across, up) = (layout.Varied[0], layout.Varied[1]);
        var axes = layout.Results.Study.Axes;
        IReadOnlyList<int> Steps(int axis) => Enumerable.Range(0, axes[axis].Steps.Count).ToList().Thin(MostSteps);
        var (columns, rows, best) = (Steps(across), Steps(up), layout.StepsOf(layout.Best));
        var payoffs = layout
            .Results.Points.Select(point => (Steps: layout.StepsOf(point), point.Policies[layout.Lead].Payoff.Mean))
            .Where(point => layout.Varied.Skip(2).All(axis => point.Steps[axis] == best[axis]))
            .ToDictionary(point => (point.Steps[across], point.Steps[up]), point => point.Mean);
        return new Chart("payoff-map", "Heat map of the mean payoff", plot =>
        {
            plot.Title(layout.Describe(layout.Best, across, up));
            foreach (
                var (axis, steps, position) in new[]
                {
                    (axes[across], columns, AxisPosition.Bottom),
                    (axes[up], rows, AxisPosition.Left),
                }
            )
            {
                plot.LabelAxis(
                    position,
                    StudyLayout.Name(axis.Paths[0]),
                    [.. steps.Select(step => StudyLayout.Value(axis.Steps[step][0]))],
                    mostLabels: 12
                );
            }

            var scale = new LinearColorAxis
            {
                Palette = OxyPalettes.Viridis(32),
                LabelFormatter = value => Rounded.Number(value),
            };
            plot.Add(scale, AxisPosition.Right, $"Mean payoff, {layout.LeadName}");
            plot.Add(new RectangleSeries())
                .Items.AddRange(
                    from column in columns.Index()
                    from row in rows.Index()
                    let payoff = payoffs[(column.Item, row.Item)]
                    where payoff is not null
                    select new RectangleItem(
                        column.Index - 0.5,
                        column.Index + 0.5,
                        row.Index - 0.5,
                        row.Index + 0.5,
                        payoff.Value
                    )
                );
            return plot.IsNarrow ? 320 : 420;
        });
    }
}

using OxyPlot.Axes;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>The lead policy's mean payoff at every mix of three types, with a scale of colours.</summary>
internal static class TernaryMap
{
    // In pixels.
    private const int NarrowHeight = 400;
    private const int WideHeight = 640;

    /// <summary>A map of each slice, all on one scale. Some point must have a payoff.</summary>
    public static List<Chart> Create(MixLayout layout, IReadOnlyList<Slice> slices, string policy)
    {
        var mixes = slices.SelectMany(layout.MixesOf);
        var means = mixes.Select(mix => layout.LeadMean(mix).Mean).OfType<double>().ToList();
        var charts = new List<Chart>();
        foreach (var (index, slice) in slices.Index())
        {
            var name = Chart.PanelName("mix-map", index, slices.Count);
            var description = $"Ternary map of the {layout.Judged.Mean} {slice.Title}".Trim();
            charts.Add(new Chart(name, description, plot => Draw(plot, slice)));
        }

        return charts;

        double Draw(Plot plot, Slice slice)
        {
            plot.SetTitle(slice.Title);

            var scale = CreateScale(means.Min(), means.Max());
            new TernaryMeans(layout, slice, scale).AddTo(plot);
            plot.AddAxis(scale, AxisPosition.Bottom, $"{layout.Judged.Title}, {policy}");

            return HeightOf(plot);
        }
    }

    public static int HeightOf(Plot plot) => plot.IsNarrow ? NarrowHeight : WideHeight;

    private static LinearColorAxis CreateScale(double least, double greatest)
    {
        var scale = ColorScale.Create(least, greatest);
        scale.StartPosition = 0.15;
        scale.EndPosition = 0.85;
        scale.LabelFormatter = value => TickLabel.Format(value, scale);
        return scale;
    }
}

using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>The distribution of each policy's payoff, as outlines over the same bins.</summary>
internal static class Histogram
{
    private const int MinBins = 5;
    private const int MaxBins = 50;

    // Payoffs that differ by no more than this share differ only by rounding.
    private const double MinSpread = 1e-9;

    // In pixels.
    private const int NarrowHeight = 270;
    private const int WideHeight = 330;

    /// <returns>Null if the payoffs have no spread to show.</returns>
    public static Chart? CreateIfSpread(Figure figure, IReadOnlyList<(string Policy, double[] Payoffs)> samples)
    {
        var shownSamples = samples.Where(sample => sample.Payoffs.Length > 0).ToList();
        if (!shownSamples.Any(sample => HasSpread(sample.Payoffs)))
        {
            return null;
        }

        var bins = ChooseBins([.. shownSamples.Select(sample => sample.Payoffs)]);
        return new Chart($"{figure.ChartName}-distribution", $"Distribution of the {figure.Noun}", Draw);

        double Draw(Plot plot)
        {
            AddAxes(plot, figure);
            foreach (var (index, sample) in shownSamples.Index())
            {
                var color = Palette.PolicyColor(sample.Policy, samples.Select(other => other.Policy));
                var series = plot.AddSeries(OutlineSeries(color, index), legend: sample.Policy);
                series.Points.AddRange(Outline(sample.Payoffs, bins));
            }

            return plot.IsNarrow ? NarrowHeight : WideHeight;
        }
    }

    private static bool HasSpread(double[] payoffs) =>
        payoffs.Length > 1 && payoffs.Max() - payoffs.Min() > MinSpread * Math.Abs(payoffs.Min());

    // The number of bins is the square root of the largest sample's size.
    private static Bins ChooseBins(IReadOnlyList<double[]> samples)
    {
        var largestSize = samples.Max(payoffs => payoffs.Length);
        var count = (int)Math.Clamp(Math.Sqrt(largestSize), MinBins, MaxBins);
        var min = samples.Min(payoffs => payoffs.Min());
        var max = samples.Max(payoffs => payoffs.Max());
        return new Bins(count, Start: min, Width: (max - min) / count);
    }

    private static void AddAxes(Plot plot, Figure figure)
    {
        plot.AddNumberAxis(AxisPosition.Bottom, figure.Label, figure.IsShare);
        var shareAxis = plot.AddNumberAxis(AxisPosition.Left, "Share of runs", isShare: true);
        shareAxis.Minimum = 0;
        shareAxis.MaximumPadding = 0.05;
    }

    private static AreaSeries OutlineSeries(OxyColor color, int index)
    {
        return new AreaSeries
        {
            Color = color,
            Color2 = OxyColors.Transparent,
            Fill = color.Faded(opacity: 35),
            StrokeThickness = 1.6,
            LineStyle = Palette.LineStyleOfSeries(index),
        };
    }

    /// <summary>The top left and top right corners of each bin.</summary>
    private static IEnumerable<DataPoint> Outline(double[] payoffs, Bins bins)
    {
        var counts = payoffs.CountBy(bins.IndexOf).ToDictionary();
        for (var bin = 0; bin < bins.Count; bin++)
        {
            var share = (double)counts.GetValueOrDefault(bin) / payoffs.Length;
            yield return new DataPoint(bins.LeftEdge(bin), share);
            yield return new DataPoint(bins.LeftEdge(bin + 1), share);
        }
    }

    private sealed record Bins(int Count, double Start, double Width)
    {
        public double LeftEdge(int bin) => Start + (bin * Width);

        /// <summary>The greatest payoff lies on the last bin's right edge, and counts as inside it.</summary>
        public int IndexOf(double payoff) => Math.Min(Count - 1, (int)((payoff - Start) / Width));
    }
}

using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace SubcontractSim.Reports.Charts;

/// <summary>The distribution of each policy's payoff, as outlines over the same bins.</summary>
internal static class Histogram
{
    /// <returns>Null if the payoffs have no spread to show.</returns>
    public static Chart? Of(IReadOnlyList<(string Policy, double[] Payoffs)> samples)
    {
        var all = samples.SelectMany(sample => sample.Payoffs).ToList();
        if (
            !samples.Any(sample =>
                sample.Payoffs.Length > 1 && sample.Payoffs.Max() > sample.Payoffs.Min() * (1 + 1e-9)
            )
        )
        {
            return null;
        }

        var bins = (int)Math.Clamp(Math.Sqrt(samples.Max(sample => sample.Payoffs.Length)), 5, 50);
        var (min, width) = (all.Min(), (all.Max() - all.Min()) / bins);
        return new Chart("payoff-distribution", "Distribution of the payoff", plot =>
        {
            plot.NumberAxis(AxisPosition.Bottom, "Payoff");
            var left = plot.NumberAxis(AxisPosition.Left, "Share of runs", isShare: true);
            (left.Minimum, left.MaximumPadding) = (0, 0.05);
            foreach (var (index, (policy, payoffs)) in samples.Where(sample => sample.Payoffs.Length > 0).Index())
            {
                var counts = payoffs
                    .CountBy(payoff => Math.Min(bins - 1, (int)((payoff - min) / width)))
                    .ToDictionary();
                var color = Palette.OfPolicy(policy);
                plot.Add(
                        new AreaSeries
                        {
                            Color = color,
                            Color2 = OxyColors.Transparent,
                            Fill = color.Faded(35),
                            StrokeThickness = 1.6,
                            LineStyle = Palette.Dash(index),
                        },
                        policy
                    )
                    .Points.AddRange(
                        from bin in Enumerable.Range(0, bins)
                        from edge in (int[])[bin, bin + 1]
                        select new DataPoint(
                            min + (edge * width),
                            (double)counts.GetValueOrDefault(bin) / payoffs.Length
                        )
                    );
            }

            return plot.IsNarrow ? 270 : 330;
        });
    }
}

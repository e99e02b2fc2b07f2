using OxyPlot.Axes;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>What an axis of results shows.</summary>
/// <param name="StartsAtZero">
/// Whether the axis starts at 0, so that it overstates no difference. Otherwise the axis fits its values, which suits
/// figures whose differences matter most.
/// </param>
internal sealed record Measure(string Title, bool IsShare = false, bool StartsAtZero = true)
{
    // An axis runs past its furthest value by this share of its length.
    private const double Margin = 0.04;

    // An axis that fits its values is at least this share of them long, so that rounding errors do not fill it.
    private const double MinLength = 0.001;

    // The labels of millions need this many pixels between their ticks.
    private const double LeastLongNumber = 1e6;
    private const double LongTickSpacing = 110;

    /// <summary>Adds an axis that holds every interval.</summary>
    public void AddAxis(Plot plot, AxisPosition position, IEnumerable<Estimate> estimates)
    {
        var defined = estimates.Where(estimate => estimate.Mean is not null).ToList();
        var lowest = defined.Min(estimate => estimate.Low ?? estimate.Mean) ?? 0;
        var highest = defined.Max(estimate => estimate.High ?? estimate.Mean) ?? 0;
        var range = StartsAtZero ? RangeWithZero(lowest, highest) : FittedRange(lowest, highest);
        var axis = plot.AddNumberAxis(position, Title, IsShare);
        axis.Minimum = range.Min;
        axis.Maximum = range.Max;
        if (position == AxisPosition.Bottom && Math.Max(range.Max, -range.Min) >= LeastLongNumber)
        {
            axis.IntervalLength = LongTickSpacing;
            axis.MinimumMajorIntervalCount = 1;
        }
    }

    private static (double Min, double Max) RangeWithZero(double lowest, double highest)
    {
        // An axis needs some length.
        if (lowest == 0 && highest == 0)
        {
            return (0, 1);
        }

        return ((1 + Margin) * Math.Min(0, lowest), (1 + Margin) * Math.Max(0, highest));
    }

    private static (double Min, double Max) FittedRange(double lowest, double highest)
    {
        var max = highest;
        var min = Math.Min(lowest, max - (MinLength * (max == 0 ? 1 : Math.Abs(max))));
        var margin = Margin * (max - min);
        return (min - margin, max + margin);
    }
}

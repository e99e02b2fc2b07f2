using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Tables;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>
/// The bottom axis of a chart along the market's clock. A short stretch far from 0, as in Unix seconds, counts from its
/// start, because its ticks would otherwise all read alike.
/// </summary>
internal sealed class ClockAxis(Stretch stretch, TableUnits units)
{
    // The axis runs a little past the stretch.
    private const double Margin = 1.02;

    private const double MaxLengthsFromZero = 1000;

    private readonly double _origin = stretch.Start > MaxLengthsFromZero * stretch.Length ? stretch.Start : 0;

    public double Length => stretch.Length * Margin;

    /// <summary>Where a time lies on the axis. One outside the stretch lies at its edge.</summary>
    public double At(double time) => stretch.Clamp(time) - _origin;

    public void AddTo(Plot plot)
    {
        var title = _origin == 0 ? "Time" : $"Time since {stretch.Text(_origin)}";
        var axis = plot.AddNumberAxis(AxisPosition.Bottom, TableUnits.Label(title, units.Time));
        axis.Minimum = At(stretch.Start);
        axis.Maximum = axis.Minimum + Length;
    }

    /// <summary>Draws the moment that a step has reached, if it lies in the stretch.</summary>
    public void Mark(Plot plot, double now)
    {
        if (!stretch.Holds(now))
        {
            return;
        }

        plot.Model.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = At(now),
                Color = Palette.Ink,
                LineStyle = LineStyle.Dash,
            }
        );
    }
}

using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Studies;
using SubcontractSim.Tables;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>
/// The bottom axis of a chart along the market's clock. It shows dates if the log has moments. Otherwise a short
/// stretch far from 0, as in Unix seconds, counts from its start, because its ticks would all read alike.
/// </summary>
internal sealed class ClockAxis
{
    // The axis runs a little past the stretch.
    private const double Margin = 1.02;

    private const double MaxLengthsFromZero = 1000;

    // In pixels.
    private const double DateTickSpacing = 105;

    // In seconds. A shorter stretch would have no tick.
    private const double MinLengthWithDates = 3;
    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;

    private static readonly double[] DateSteps =
    [
        1,
        5,
        15,
        Minute,
        5 * Minute,
        15 * Minute,
        30 * Minute,
        Hour,
        2 * Hour,
        3 * Hour,
        6 * Hour,
        12 * Hour,
    ];

    private readonly Stretch _stretch;
    private readonly Run _run;

    // The time at the axis's 0, and how long a unit of time is on it. With dates it counts seconds from a midnight.
    private readonly double _origin;
    private readonly double _scale = 1;
    private readonly DateTime? _midnight;

    public ClockAxis(Stretch stretch, Run run)
    {
        _stretch = stretch;
        _run = run;
        _origin = stretch.Start > MaxLengthsFromZero * stretch.Length ? stretch.Start : 0;

        var calendar = run.Scenario.Calendar;
        var hasDates = calendar?.MomentAt(stretch.Start + (stretch.Length * Margin)) is not null;
        if (hasDates && stretch.Length * calendar!.Unit.TotalSeconds >= MinLengthWithDates)
        {
            _midnight = calendar.MomentAt(stretch.Start)!.Value.Date;
            _origin = calendar.TimeOf(_midnight.Value);
            _scale = calendar.Unit.TotalSeconds;
        }
    }

    public double Length => _stretch.Length * Margin * _scale;

    /// <summary>Where a time lies on the axis. One outside the stretch lies at its edge.</summary>
    public double At(double time) => (_stretch.Clamp(time) - _origin) * _scale;

    public void AddTo(Plot plot)
    {
        var axis = _midnight is { } midnight ? AddDates(plot, midnight) : AddNumbers(plot);
        axis.Minimum = At(_stretch.Start);
        axis.Maximum = axis.Minimum + Length;
    }

    /// <summary>Draws the moment that a step has reached, if it lies in the stretch.</summary>
    public void Mark(Plot plot, double now)
    {
        if (!_stretch.Holds(now))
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

    private OxyPlot.Axes.Axis AddNumbers(Plot plot)
    {
        var title = _origin == 0 ? "Time" : $"Time since {ClockText.For(_run, _stretch).Write(_origin)}";
        return plot.AddNumberAxis(AxisPosition.Bottom, TableUnits.Label(title, _run.Scenario.Units.Time));
    }

    private OxyPlot.Axes.Axis AddDates(Plot plot, DateTime midnight)
    {
        var zone = _run.Scenario.Calendar!.IsUtc ? " (UTC)" : "";
        var axis = plot.AddNumberAxis(
            AxisPosition.Bottom,
            string.Create(CultureInfo.InvariantCulture, $"Time from {midnight:yyyy-MM-dd}{zone}")
        );
        var leastStep = Length / Math.Max(2, plot.AreaWidth / DateTickSpacing);
        var step = DateSteps.FirstOrDefault(candidate => candidate >= leastStep, Day * Math.Ceiling(leastStep / Day));
        var format = step switch
        {
            >= 30 * Day => "yyyy-MM-dd",
            >= Day => "d MMM",
            >= Minute => "d MMM HH:mm",
            _ => "HH:mm:ss",
        };
        axis.MajorStep = step;
        axis.MinorStep = step;
        axis.LabelFormatter = seconds => midnight.AddSeconds(seconds).ToString(format, CultureInfo.InvariantCulture);
        return axis;
    }
}

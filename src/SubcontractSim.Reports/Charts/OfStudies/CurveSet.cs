using OxyPlot;
using OxyPlot.Axes;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>Something that is measured at every point of a study.</summary>
internal sealed record Curve(string Label, OxyColor Color, Func<PointResults, Estimate> At)
{
    /// <summary>Whether it is the answer's policy, whose line no other may hide.</summary>
    public bool IsLead { get; init; }

    /// <summary>Only a curve of the judged figure marks the answer and what breaks a limit.</summary>
    public Func<PointResults, Standing> StandingAt { get; init; } = _ => Standing.Allowed;
}

/// <summary>The curves of one measure, on one scale.</summary>
/// <param name="points">The points in the charts that share the scale.</param>
internal sealed class CurveSet(Measure measure, IReadOnlyList<Curve> curves, IEnumerable<PointResults> points)
{
    private readonly List<Estimate> _estimates =
    [
        .. points.SelectMany(point => curves.Select(curve => curve.At(point))),
    ];

    public IReadOnlyList<Curve> Curves => curves;

    /// <summary>How far the furthest mean is from 0.</summary>
    public double Reach => _estimates.Max(estimate => estimate.Mean is { } mean ? Math.Abs(mean) : 0);

    public bool HasIntervals => _estimates.Exists(estimate => estimate.HalfWidth is not null);

    public void AddAxis(Plot plot, AxisPosition position) => measure.AddAxis(plot, position, _estimates);
}

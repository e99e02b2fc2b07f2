using OxyPlot;
using OxyPlot.Axes;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>Something that is measured at every point of a study.</summary>
internal sealed record Curve(string Label, OxyColor Color, Func<PointResults, Estimate> At)
{
    /// <summary>Only a curve of the judged figure marks the answer and what breaks a limit.</summary>
    public Func<PointResults, Standing> StandingAt { get; init; } = _ => Standing.Allowed;
}

/// <summary>The curves of one measure, on a scale that all the charts of a section share.</summary>
/// <param name="points">The points in any of those charts.</param>
internal sealed class CurveSet(Measure measure, IReadOnlyList<Curve> curves, IEnumerable<PointResults> points)
{
    private readonly List<Estimate> _estimates =
    [
        .. points.SelectMany(point => curves.Select(curve => curve.At(point))),
    ];

    public IReadOnlyList<Curve> Curves => curves;

    public void AddAxis(Plot plot, AxisPosition position) => measure.AddAxis(plot, position, _estimates);
}

using OxyPlot;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>Rings the answer, and crosses out what breaks a limit. Every chart of a study marks them alike.</summary>
internal sealed class StandingMarks
{
    public const string ChosenLabel = "the answer";
    public const string LimitLabel = "breaks a limit";

    private readonly ScatterSeries _rings = new()
    {
        MarkerType = MarkerType.Circle,
        MarkerSize = 7.5,
        MarkerFill = OxyColor.FromAColor(1, OxyColors.White),
        MarkerStroke = Palette.Ink,
        MarkerStrokeThickness = 2,
    };

    private readonly ScatterSeries _crosses = new()
    {
        MarkerType = MarkerType.Cross,
        MarkerSize = 5,
        MarkerStroke = Palette.Ink,
        MarkerStrokeThickness = 1.3,
    };

    public void Add(Standing standing, double? x, double? y)
    {
        if (standing != Standing.Allowed && x is not null && y is not null)
        {
            var series = standing == Standing.Chosen ? _rings : _crosses;
            series.Points.Add(new ScatterPoint(x.Value, y.Value));
        }
    }

    public void AddTo(Plot plot)
    {
        if (_rings.Points.Count > 0)
        {
            plot.AddSeries(_rings, ChosenLabel);
        }

        if (_crosses.Points.Count > 0)
        {
            plot.AddSeries(_crosses, LimitLabel);
        }
    }
}

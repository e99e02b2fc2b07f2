using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>
/// The scales of a map of the mixes of three types, around cells that a subclass draws. They are drawn in pixels, since
/// OxyPlot has no ternary axes and would stretch the triangle.
/// </summary>
internal abstract class TernaryDrawing(MixLayout layout) : Annotation
{
    // In pixels.
    protected const double TextSize = 12;

    protected const double LineHeight = 16;
    private const double TickLength = 6;
    private const double TickLabelGap = 3;
    private const double MinTickSpacing = 44;

    private const double NameInset = 62;

    private const int MaxNameLength = 40;

    private static readonly OxyThickness RoomForLabels = new(left: 22, top: 14, right: 30, bottom: 46);

    // Every share that a type can have, from 0 up.
    private readonly List<double> _shares = [.. layout.Mixes.Select(mix => mix.Shares[0]).Distinct().Order()];

    protected MixLayout Layout => layout;

    private int StepCount => _shares.Count - 1;

    public override OxyRect GetClippingRect() => new(0, 0, PlotModel.Width, PlotModel.Height);

    public override void Render(IRenderContext rc)
    {
        var triangle = new Triangle(PlotModel.PlotArea.Deflate(RoomForLabels), StepCount);
        DrawCells(rc, triangle);

        for (var type = 0; type < layout.Types.Count; type++)
        {
            DrawTicks(rc, triangle, type);
        }

        DrawNames(rc, triangle);
    }

    /// <summary>Hides the frame, and the visible axes that OxyPlot adds to a plot that has none.</summary>
    public void AddTo(Plot plot)
    {
        plot.Model.PlotAreaBorderThickness = new OxyThickness(0);
        plot.Model.Axes.Add(new LinearAxis { Position = AxisPosition.Top, IsAxisVisible = false });
        plot.Model.Axes.Add(new LinearAxis { Position = AxisPosition.Left, IsAxisVisible = false });
        plot.Model.Annotations.Add(this);
    }

    protected abstract void DrawCells(IRenderContext rc, Triangle triangle);

    private void DrawTicks(IRenderContext rc, Triangle triangle, int type)
    {
        var direction = triangle.TickDirection(type);
        var alignment = type == 0 ? HorizontalAlignment.Left : HorizontalAlignment.Right;
        var stride = ChooseTickStride(triangle);
        for (var step = 0; step <= StepCount; step += stride)
        {
            var start = triangle.OnScale(type, (double)step / StepCount) + (direction * (triangle.CellWidth / 2));
            var end = start + (direction * TickLength);
            rc.DrawLine([start, end], Palette.Ink, thickness: 1, EdgeRenderingMode.PreferGeometricAccuracy);

            // A label above or below its tick needs half a line more room.
            var gap = new ScreenVector(direction.X * TickLabelGap, direction.Y * LineHeight / 2);
            DrawLabel(rc, end + gap, AxisValues.DisplayShare(_shares[step]), alignment);
        }
    }

    /// <summary>The fewest steps between ticks that leave room for labels, and put a tick at each corner.</summary>
    private int ChooseTickStride(Triangle triangle)
    {
        var strides = Enumerable.Range(1, StepCount).Where(stride => StepCount % stride == 0);
        return strides.FirstOrDefault(stride => stride * triangle.CellWidth >= MinTickSpacing, StepCount);
    }

    /// <summary>Names the two upper scales in the empty corners beside them, and the third one below it.</summary>
    private void DrawNames(IRenderContext rc, Triangle triangle)
    {
        var area = PlotModel.PlotArea;
        var inset = NameInset + (triangle.CellWidth / 2);
        var right = triangle.OnScale(type: 0, part: 0.62) + new ScreenVector(inset, 0);
        var left = triangle.OnScale(type: 1, part: 0.38) - new ScreenVector(inset, 0);
        var bottom = new ScreenPoint(triangle.OnScale(type: 2, part: 0.5).X, area.Bottom - (LineHeight * 0.75));
        DrawName(rc, type: 0, right, room: PlotModel.Width - right.X, HorizontalAlignment.Left);
        DrawName(rc, type: 1, left, room: left.X, HorizontalAlignment.Right);
        DrawName(rc, type: 2, bottom, room: double.PositiveInfinity, HorizontalAlignment.Center);
    }

    /// <summary>The place is that of the last line, since there is more room above it.</summary>
    private void DrawName(IRenderContext rc, int type, ScreenPoint place, double room, HorizontalAlignment alignment)
    {
        var name = $"{Chart.SafeText(layout.Types[type], MaxNameLength)} share";
        var lines = TextWrapping.Wrap(name, line => TextMeasurer.Width(line, TextSize) <= room).Split('\n');
        foreach (var (index, line) in lines.Index())
        {
            var rise = new ScreenVector(0, (lines.Length - 1 - index) * LineHeight);
            DrawLabel(rc, place - rise, line, alignment);
        }
    }

    protected void DrawLabel(IRenderContext rc, ScreenPoint place, string text, HorizontalAlignment alignment) =>
        DrawText(rc, place, text, Palette.Ink, TextSize, alignment);

    protected void DrawText(
        IRenderContext rc,
        ScreenPoint place,
        string text,
        OxyColor color,
        double size,
        HorizontalAlignment alignment
    ) => rc.DrawText(place, text, color, ActualFont, size, FontWeights.Normal, 0, alignment, VerticalAlignment.Middle);
}

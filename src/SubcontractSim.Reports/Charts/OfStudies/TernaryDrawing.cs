using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>
/// The cells and labels of a <see cref="TernaryMap"/>. They are drawn in pixels, since OxyPlot has no ternary axes and
/// would stretch the triangle.
/// </summary>
internal sealed class TernaryDrawing : Annotation
{
    // In pixels.
    private const double TextSize = 12;
    private const double ValueTextSize = 10.5;
    private const double LineHeight = 16;
    private const double TickLength = 6;
    private const double TickLabelGap = 3;
    private const double MinTickSpacing = 44;
    private const double MinRingRadius = 6;
    private const double RingThickness = 3;
    private const double NameInset = 62;

    private const int ValueDigits = 3;
    private const int MaxNameLength = 40;

    // Viridis is dark enough for white text up to this part of its range.
    private const double DarkPart = 0.55;

    private static readonly OxyThickness RoomForLabels = new(left: 22, top: 14, right: 30, bottom: 46);

    private readonly MixLayout _layout;
    private readonly LinearColorAxis _scale;
    private readonly List<MixPoint> _mixes;

    // Those that have a payoff, the best first.
    private readonly List<MixPoint> _ranked;

    // Every share that a type can have, from 0 up.
    private readonly List<double> _shares;

    public TernaryDrawing(MixLayout layout, Slice slice, LinearColorAxis scale)
    {
        _layout = layout;
        _scale = scale;
        _mixes = layout.MixesOf(slice);
        _ranked = layout.Rank(_mixes);
        _shares = [.. _mixes.Select(mix => mix.Shares[0]).Distinct().Order()];
    }

    private int StepCount => _shares.Count - 1;

    public override OxyRect GetClippingRect() => new(0, 0, PlotModel.Width, PlotModel.Height);

    public override void Render(IRenderContext rc)
    {
        var triangle = new Triangle(PlotModel.PlotArea.Deflate(RoomForLabels), StepCount);
        DrawCells(rc, triangle);
        DrawBest(rc, triangle);
        DrawValues(rc, triangle);
        for (var type = 0; type < _layout.Types.Count; type++)
        {
            DrawTicks(rc, triangle, type);
        }

        DrawNames(rc, triangle);
    }

    private double MeanPayoff(MixPoint mix) => _layout.LeadMean(mix).Mean!.Value;

    private double PartOfScale(double payoff) => (payoff - _scale.Minimum) / (_scale.Maximum - _scale.Minimum);

    private void DrawCells(IRenderContext rc, Triangle triangle)
    {
        var shades = _scale.Palette.Colors;
        foreach (var mix in _mixes)
        {
            var fill = Palette.Grid;
            if (_layout.LeadMean(mix).Mean is { } payoff && !BreaksLimit(mix))
            {
                fill = shades[Math.Clamp((int)(PartOfScale(payoff) * shades.Count), 0, shades.Count - 1)];
            }

            var cell = Triangle.Hexagon(triangle.Locate(mix.Shares), triangle.CellRadius);
            var border = triangle.CellRadius > MinRingRadius ? OxyColors.White : fill;
            rc.DrawPolygon(cell, fill, border, thickness: 0.7, EdgeRenderingMode.PreferGeometricAccuracy);
        }
    }

    private void DrawBest(IRenderContext rc, Triangle triangle)
    {
        var area = PlotModel.PlotArea;
        var key = new ScreenPoint(area.Left + MinRingRadius, area.Top + MinRingRadius);
        var toLabel = new ScreenVector(2 * MinRingRadius, 0);
        var chosen = _ranked.FindAll(mix => _layout.StandingOf(mix) == Standing.Chosen);
        chosen.ForEach(mix => DrawRing(rc, triangle.Locate(mix.Shares), Math.Max(triangle.CellRadius, MinRingRadius)));
        if (chosen.Count > 0)
        {
            DrawRing(rc, key, MinRingRadius);
            DrawLabel(rc, key + toLabel, StandingMarks.ChosenLabel, HorizontalAlignment.Left);
            key += new ScreenVector(0, LineHeight);
        }

        if (_ranked.Exists(BreaksLimit))
        {
            var swatch = Triangle.Hexagon(key, MinRingRadius);
            rc.DrawPolygon(
                swatch,
                Palette.Grid,
                Palette.Other,
                thickness: 1,
                EdgeRenderingMode.PreferGeometricAccuracy
            );
            DrawLabel(rc, key + toLabel, StandingMarks.LimitLabel, HorizontalAlignment.Left);
        }
    }

    private bool BreaksLimit(MixPoint mix) => _layout.StandingOf(mix) == Standing.BreaksLimit;

    private static void DrawRing(IRenderContext rc, ScreenPoint centre, double radius) =>
        rc.DrawPolygon(
            Triangle.Hexagon(centre, radius),
            OxyColors.Undefined,
            Palette.Highlight,
            RingThickness,
            EdgeRenderingMode.PreferGeometricAccuracy
        );

    /// <summary>Writes each payoff in its cell, if they all fit.</summary>
    private void DrawValues(IRenderContext rc, Triangle triangle)
    {
        var texts = _ranked.ConvertAll(mix => Rounded.Number(MeanPayoff(mix), ValueDigits));
        if (texts.Exists(text => rc.MeasureText(text, ActualFont, ValueTextSize).Width > triangle.CellWidth))
        {
            return;
        }

        foreach (var (mix, text) in _ranked.Zip(texts))
        {
            var color = PartOfScale(MeanPayoff(mix)) < DarkPart && !BreaksLimit(mix) ? OxyColors.White : Palette.Ink;
            DrawText(rc, triangle.Locate(mix.Shares), text, color, ValueTextSize, HorizontalAlignment.Center);
        }
    }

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
        var name = $"{Chart.SafeText(_layout.Types[type], MaxNameLength)} share";
        var lines = TextWrapping.Wrap(name, line => TextMeasurer.Width(line, TextSize) <= room).Split('\n');
        foreach (var (index, line) in lines.Index())
        {
            var rise = new ScreenVector(0, (lines.Length - 1 - index) * LineHeight);
            DrawLabel(rc, place - rise, line, alignment);
        }
    }

    private void DrawLabel(IRenderContext rc, ScreenPoint place, string text, HorizontalAlignment alignment) =>
        DrawText(rc, place, text, Palette.Ink, TextSize, alignment);

    private void DrawText(
        IRenderContext rc,
        ScreenPoint place,
        string text,
        OxyColor color,
        double size,
        HorizontalAlignment alignment
    ) => rc.DrawText(place, text, color, ActualFont, size, FontWeights.Normal, 0, alignment, VerticalAlignment.Middle);
}

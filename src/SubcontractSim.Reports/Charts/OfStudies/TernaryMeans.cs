using OxyPlot;
using OxyPlot.Axes;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>The cells of a <see cref="TernaryMap"/>, each in the shade of its mean.</summary>
internal sealed class TernaryMeans(MixLayout layout, Slice slice, LinearColorAxis scale) : TernaryDrawing(layout)
{
    // In pixels.
    private const double ValueTextSize = 10.5;
    private const double MinRingRadius = 6;
    private const double RingThickness = 3;

    private const int ValueDigits = 3;

    // Viridis is dark enough for white text up to this part of its range.
    private const double DarkPart = 0.55;

    private readonly List<MixPoint> _mixes = layout.MixesOf(slice);

    // Those that have a payoff, the best first.
    private readonly List<MixPoint> _ranked = layout.Rank(layout.MixesOf(slice));

    protected override void DrawCells(IRenderContext rc, Triangle triangle)
    {
        DrawShades(rc, triangle);
        DrawBest(rc, triangle);
        DrawValues(rc, triangle);
    }

    private double MeanPayoff(MixPoint mix) => Layout.LeadMean(mix).Mean!.Value;

    private double PartOfScale(double payoff) => (payoff - scale.Minimum) / (scale.Maximum - scale.Minimum);

    private void DrawShades(IRenderContext rc, Triangle triangle)
    {
        var shades = scale.Palette.Colors;
        foreach (var mix in _mixes)
        {
            var fill = Palette.Grid;
            if (Layout.LeadMean(mix).Mean is { } payoff && !BreaksLimit(mix))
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
        var chosen = _ranked.FindAll(mix => Layout.StandingOf(mix) == Standing.Chosen);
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

    private bool BreaksLimit(MixPoint mix) => Layout.StandingOf(mix) == Standing.BreaksLimit;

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
}

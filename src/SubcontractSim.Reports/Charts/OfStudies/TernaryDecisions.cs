using OxyPlot;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>The cells of a <see cref="DecisionMap"/> over the mixes of three types.</summary>
internal sealed class TernaryDecisions(MixLayout layout, IEnumerable<(MixPoint Mix, DecisionCell Cell)> cells)
    : TernaryDrawing(layout)
{
    // As shares of a cell's width.
    private const double LetterSize = 0.6;
    private const double DotRadius = 0.06;
    private const double DotDrop = 0.36;

    protected override void DrawCells(IRenderContext rc, Triangle triangle)
    {
        var width = triangle.CellWidth;
        foreach (var (mix, cell) in cells)
        {
            var centre = triangle.Locate(mix.Shares);
            rc.DrawPolygon(
                Triangle.Hexagon(centre, triangle.CellRadius),
                cell.Fill,
                OxyColors.White,
                thickness: 0.7,
                EdgeRenderingMode.PreferGeometricAccuracy
            );
            DrawText(
                rc,
                centre,
                cell.Letter,
                Palette.Ink,
                Math.Min(TextSize, LetterSize * width),
                HorizontalAlignment.Center
            );
            if (cell.IsTied)
            {
                var dot = centre + new ScreenVector(0, DotDrop * width);
                rc.DrawCircle(
                    dot,
                    Math.Min(DecisionMap.DotSize, DotRadius * width),
                    Palette.Ink,
                    OxyColors.Undefined,
                    thickness: 0,
                    EdgeRenderingMode.PreferGeometricAccuracy
                );
            }
        }
    }
}

using OxyPlot;
using OxyPlot.Annotations;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>Writes names on the pieces of a Gantt chart. A name that does not fit whole is left out.</summary>
internal sealed class PieceLabels(Plot plot, ClockAxis axis)
{
    // In pixels.
    private const double FontSize = 11;
    private const double Margins = 4;

    // On a scale to 255. Black is easier to read than white on a brighter fill.
    private const double MinBrightnessForBlack = 110;

    public void Add(Piece piece, string name, OxyColor fill)
    {
        var text = Chart.SafeText(name, Plot.MaxLabelLetters);
        var left = axis.At(piece.Start);
        var right = axis.At(piece.End);
        var pieceWidth = plot.AreaWidth * (right - left) / axis.Length;
        if (TextMeasurer.Width(text, FontSize) + Margins > pieceWidth)
        {
            return;
        }

        plot.Model.Annotations.Add(
            new TextAnnotation
            {
                Text = text,
                TextPosition = new DataPoint((left + right) / 2, piece.Processor - 1),
                TextVerticalAlignment = VerticalAlignment.Middle,
                TextColor = Brightness(fill) >= MinBrightnessForBlack ? OxyColors.Black : OxyColors.White,
                FontSize = FontSize,
                StrokeThickness = 0,
            }
        );
    }

    private static double Brightness(OxyColor color) => (0.299 * color.R) + (0.587 * color.G) + (0.114 * color.B);
}

using System.Text;
using OxyPlot;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>
/// OxyPlot's SVG writer, but it aligns a text of several lines as a whole. It places each line by its baseline, because
/// converters such as rsvg-convert ignore any other alignment.
/// </summary>
internal sealed class SvgCanvas : SvgRenderContext
{
    // How far the baseline lies below the top and the middle of a line, as shares of the font's size.
    private const double BaselineBelowTop = 0.72;
    private const double BaselineBelowMiddle = 0.26;

    private SvgCanvas(Stream stream, double width, double height, OxyColor background)
        : base(stream, width, height, isDocument: true, new TextMeasurer(), background) { }

    public static string Export(Plot plot, double width, double height)
    {
        IPlotModel model = plot.Model;
        var modelHeight = height - plot.FootnoteHeight;
        using var stream = new MemoryStream();
        using var canvas = new SvgCanvas(stream, width, height, model.Background);
        model.Update(updateData: true);
        model.Render(canvas, new OxyRect(0, 0, width, modelHeight));
        canvas.DrawText(
            new ScreenPoint(plot.Model.Padding.Left, modelHeight + plot.Model.Padding.Bottom),
            plot.Footnote,
            Palette.Ink,
            plot.Model.DefaultFont,
            Plot.FontSize,
            FontWeights.Normal,
            rotate: 0,
            HorizontalAlignment.Left,
            VerticalAlignment.Top,
            maxSize: null
        );
        canvas.Complete();
        canvas.Flush();
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        var lines = text.Split('\n');
        var furtherLinesHeight = (lines.Length - 1) * Drawing.TextMeasurer.LineHeight;
        var firstBaseline = valign switch
        {
            VerticalAlignment.Top => BaselineBelowTop * fontSize,
            VerticalAlignment.Middle => (BaselineBelowMiddle * fontSize) - (furtherLinesHeight / 2),
            _ => -furtherLinesHeight,
        };
        var angle = double.DegreesToRadians(rotate);
        var down = new ScreenVector(-Math.Sin(angle), Math.Cos(angle));
        foreach (var (index, line) in lines.Index())
        {
            var start = p + (down * (firstBaseline + (index * Drawing.TextMeasurer.LineHeight)));
            base.DrawText(
                start,
                line,
                c,
                fontFamily,
                fontSize,
                fontWeight,
                rotate,
                halign,
                VerticalAlignment.Bottom,
                maxSize
            );
        }
    }
}

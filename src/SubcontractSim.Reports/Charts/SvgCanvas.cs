using System.Text;
using OxyPlot;

namespace SubcontractSim.Reports.Charts;

/// <summary>OxyPlot's SVG writer, but it aligns a text of several lines as a whole.</summary>
internal sealed class SvgCanvas : SvgRenderContext
{
    private SvgCanvas(Stream stream, double width, double height, OxyColor background)
        : base(stream, width, height, isDocument: true, new TextMeasurer(), background) { }

    public static string Export(IPlotModel model, double width, double height)
    {
        using var stream = new MemoryStream();
        using var canvas = new SvgCanvas(stream, width, height, model.Background);
        model.Update(updateData: true);
        model.Render(canvas, new OxyRect(0, 0, width, height));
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
        var linesAbove = valign switch
        {
            VerticalAlignment.Top => 0,
            VerticalAlignment.Middle => (lines.Length - 1) / 2.0,
            _ => lines.Length - 1,
        };
        var angle = double.DegreesToRadians(rotate);
        var toNextLine = new ScreenVector(-Math.Sin(angle), Math.Cos(angle)) * Charts.TextMeasurer.LineHeight;
        foreach (var (index, line) in lines.Index())
        {
            var start = p + (toNextLine * (index - linesAbove));
            base.DrawText(start, line, c, fontFamily, fontSize, fontWeight, rotate, halign, valign, maxSize);
        }
    }
}

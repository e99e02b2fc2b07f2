using System.Text.RegularExpressions;
using OxyPlot;

namespace SubcontractSim.Reports.Charts;

/// <summary>A chart as SVG. It is laid out twice, since a wide one shrunk to a phone cannot be read.</summary>
/// <param name="name">Unique on its page, and fit for a file's name.</param>
/// <param name="draw">Fills a plot, and gives the height that it needs without its title and legend.</param>
public sealed partial class Chart(string name, string description, Func<Plot, double> draw)
{
    /// <summary>
    /// OxyPlot starts a subscript at "_{", so this private character stands in for a brace until export.
    /// </summary>
    internal const char Brace = '\uF8F0';

    public string FileName => $"{name}.svg";

    public string Description => description;

    /// <summary>A whole SVG document, which also stands inline in HTML.</summary>
    public string Wide => field ??= Export(720, "w");

    public string Narrow => field ??= Export(350, "n");

    /// <summary>The text by which a chart's file is known to be the tool's.</summary>
    internal static string MarkOf(string fileName) => $"data-subsim=\"{fileName}\"";

    private string Export(int width, string variant)
    {
        var plot = new Plot(width);
        var height = Math.Ceiling(draw(plot) + plot.TitleHeight + plot.LegendHeight);
        var svg = SvgExporter.ExportToString(plot.Model, width, height, isDocument: true, new TextMeasurer());
        svg = svg[svg.IndexOf("<svg", StringComparison.Ordinal)..].Replace(Brace, '{');
        svg = ClipPathName().Replace(svg, $"${{before}}{name}-{variant}");
        return svg.Insert("<svg".Length, $" {MarkOf(FileName)} viewBox=\"0 0 {width} {height}\"");
    }

    // Several charts share a page, and each numbers its clip paths from 1.
    [GeneratedRegex("(?<before><clipPath id=\"|<g clip-path=\"url\\(#)clipPath")]
    private static partial Regex ClipPathName();

    /// <summary>
    /// Measures with Helvetica's widths, which cover only Latin letters. Others are taken to be wide.
    /// </summary>
    private sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        // The base class measures in points. The rest is room for a browser that has a wider font.
        private const double PixelsPerPoint = 96.0 / 72 * 1.06;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            var latin = string.Concat(
                text.Select(letter =>
                    letter <= '~' ? letter
                    : letter < '\u1100' || letter == Brace ? 'S'
                    : '@'
                )
            );
            return base.MeasureText(latin, "Helvetica", fontSize * PixelsPerPoint, fontWeight);
        }
    }
}

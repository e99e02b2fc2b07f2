using System.Text.RegularExpressions;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>A chart as SVG, in two widths, because a wide chart cannot be read when shrunk to a phone.</summary>
/// <param name="name">Unique on its page, and valid as a file name.</param>
/// <param name="draw">
/// Fills a plot, and returns its height in pixels without the title, the legend, the footnote and the labels' further
/// lines.
/// </param>
public sealed partial class Chart(string name, string description, Func<Plot, double> draw)
{
    /// <summary>
    /// OxyPlot reads "_{" as the start of a subscript. This private-use character replaces "{" until the export.
    /// </summary>
    internal const char BracePlaceholder = '\uF8F0';

    private const int WideWidth = 720;
    private const int NarrowWidth = 350;
    private const string SvgTagStart = "<svg";

    public string FileName => $"{name}.svg";

    public string Description => description;

    /// <summary>A whole SVG document, which is also valid inline in HTML.</summary>
    public string Wide => field ??= Export(WideWidth, variant: "w");

    public string Narrow => field ??= Export(NarrowWidth, variant: "n");

    /// <summary>The attribute that marks an SVG file as written by this tool.</summary>
    internal static string OwnershipMark(string fileName) => $"data-subsim=\"{fileName}\"";

    /// <summary>A user's text, cut short and kept from being read as markup.</summary>
    internal static string SafeText(string text, int maxLength) =>
        Printable.Cut(text, maxLength).Replace('{', BracePlaceholder);

    /// <summary>The name of one of a section's charts. They are numbered only if there are several.</summary>
    internal static string PanelName(string name, int index, int count) => count > 1 ? $"{name}-{index + 1}" : name;

    /// <summary>This chart, with a line below it that a saved copy keeps.</summary>
    internal Chart WithFootnote(string text) => new(name, description, plot =>
        {
            plot.AddFootnote(text);
            return draw(plot);
        });

    internal string AtWidth(int width) => Export(width, variant: "a");

    private string Export(int width, string variant)
    {
        var plot = new Plot(width);
        var contentHeight = draw(plot);
        var textHeight = plot.TitleHeight + plot.LegendHeight + plot.WrappedLabelsHeight + plot.FootnoteHeight;
        var height = Math.Ceiling(contentHeight + textHeight);
        var document = SvgCanvas.Export(plot, width, height);

        var svg = WithoutXmlProlog(document).Replace(BracePlaceholder, '{');
        svg = WithUniqueClipPathIds(svg, variant);
        var attributes = $" {OwnershipMark(FileName)} viewBox=\"0 0 {width} {height}\"";
        return svg.Insert(SvgTagStart.Length, attributes);
    }

    private static string WithoutXmlProlog(string document) =>
        document[document.IndexOf(SvgTagStart, StringComparison.Ordinal)..];

    // OxyPlot names every chart's clip paths clipPath1, clipPath2 and so on, which would clash on one page.
    private string WithUniqueClipPathIds(string svg, string variant) =>
        ClipPathId().Replace(svg, "${before}" + $"{name}-{variant}");

    // The word "clipPath" at the start of an id, where the id is defined and where it is used.
    [GeneratedRegex("(?<before><clipPath id=\"|<g clip-path=\"url\\(#)clipPath")]
    private static partial Regex ClipPathId();
}

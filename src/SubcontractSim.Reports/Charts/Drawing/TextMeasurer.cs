using OxyPlot;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>Estimates the size of text from the widths of Helvetica, which OxyPlot's PDF renderer has.</summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    /// <summary>The distance between two lines of one text, in pixels.</summary>
    public const double LineHeight = 15;

    // Leaves room for a browser whose font is wider.
    private const double FontMargin = 1.06;

    // The base class measures in points.
    private const double PixelsPerPoint = 96.0 / 72 * FontMargin;

    private const char LastAsciiLetter = '~';

    // The East Asian scripts start here, with Hangul.
    private const char FirstWideLetter = '\u1100';

    private const char OrdinaryStandIn = 'S';
    private const char WideStandIn = '@';

    // Measuring sets the base class's font, so each thread has its own.
    [ThreadStatic]
    private static TextMeasurer? _ofThread;

    /// <summary>The width of the text's longest line, in pixels.</summary>
    public static double Width(string text, double fontSize = Plot.FontSize, double fontWeight = FontWeights.Normal)
    {
        _ofThread ??= new TextMeasurer();
        return _ofThread.MeasureText(text, "", fontSize, fontWeight).Width;
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        var lines = text.Split('\n').Select(line => MeasureLine(line, fontSize, fontWeight)).ToList();
        return new OxySize(lines.Max(line => line.Width), lines[0].Height + (LineHeight * (lines.Count - 1)));
    }

    private OxySize MeasureLine(string line, double fontSize, double fontWeight)
    {
        var ascii = string.Concat(line.Select(AsciiOfSimilarWidth));
        return base.MeasureText(ascii, "Helvetica", fontSize * PixelsPerPoint, fontWeight);
    }

    // The widths cover only Latin letters.
    private static char AsciiOfSimilarWidth(char letter) =>
        letter switch
        {
            <= LastAsciiLetter => letter,
            < FirstWideLetter or Chart.BracePlaceholder => OrdinaryStandIn,
            _ => WideStandIn,
        };
}

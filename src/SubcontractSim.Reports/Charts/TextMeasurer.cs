using OxyPlot;

namespace SubcontractSim.Reports.Charts;

/// <summary>Estimates the size of text from the widths of Helvetica, which OxyPlot's PDF renderer has.</summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    // Leaves room for a browser whose font is wider.
    private const double FontMargin = 1.06;

    // The base class measures in points.
    private const double PixelsPerPoint = 96.0 / 72 * FontMargin;

    private const char LastAsciiLetter = '~';

    // The East Asian scripts start here, with Hangul.
    private const char FirstWideLetter = '\u1100';

    private const char OrdinaryStandIn = 'S';
    private const char WideStandIn = '@';

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        var ascii = string.Concat(text.Select(AsciiOfSimilarWidth));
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

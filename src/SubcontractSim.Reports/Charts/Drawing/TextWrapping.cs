using System.Globalization;
using System.Text.RegularExpressions;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>Breaks a chart's text into lines, which SVG does not do by itself.</summary>
internal static partial class TextWrapping
{
    // Ways to split a text that is too wide, from the best place for a break to the worst.
    private static readonly Func<string, IEnumerable<string>>[] Splitters =
    [
        text => AfterCommaOrSemicolon().Split(text),
        text => AfterSpaceOrBracket().Split(text),
        text => AfterDotInPath().Split(text),
        Letters,
    ];

    /// <summary>The whole text, with line feeds where they are needed.</summary>
    public static string Wrap(string text, Func<string, bool> fitsOnLine) =>
        string.Join('\n', Lines.Fill(Pieces(text, level: 0, fitsOnLine), fitsOnLine));

    public static int LineCount(string text) => text.Count('\n') + 1;

    private static IEnumerable<string> Pieces(string text, int level, Func<string, bool> fitsOnLine)
    {
        if (level == Splitters.Length || fitsOnLine(text.TrimEnd(' ')))
        {
            return [text];
        }

        return Splitters[level](text).SelectMany(piece => Pieces(piece, level + 1, fitsOnLine));
    }

    private static IEnumerable<string> Letters(string text)
    {
        var letters = StringInfo.GetTextElementEnumerator(text);
        while (letters.MoveNext())
        {
            yield return letters.GetTextElement();
        }
    }

    [GeneratedRegex("(?<=[,;] )")]
    private static partial Regex AfterCommaOrSemicolon();

    // A space before a number is passed over, so that "mean 80" stays together.
    [GeneratedRegex(@"(?<=\()|(?<= )(?![-\d])")]
    private static partial Regex AfterSpaceOrBracket();

    [GeneratedRegex(@"(?<= )|(?<=\.)(?!\d)")]
    private static partial Regex AfterDotInPath();
}

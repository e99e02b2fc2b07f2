using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Charts.Drawing;

/// <summary>Cuts names to one line each, so that a long one does not heighten every row of a chart.</summary>
internal static class ShortNames
{
    // No row's label has room for more.
    private const int MaxLetters = 60;
    private const int MinLetters = 6;

    private static readonly char[] WordEnds = [' ', '-', '_', '/', '.'];

    /// <summary>Names that would then read alike start at the word in which they differ.</summary>
    /// <param name="width">In pixels.</param>
    public static List<string> Fit(IReadOnlyList<string> names, double width)
    {
        var labels = new Dictionary<string, string>();
        foreach (var alike in names.Distinct().GroupBy(name => Cut(name, width)))
        {
            var shared = alike.Count() > 1 ? SharedWordsLength([.. alike]) : 0;
            foreach (var name in alike)
            {
                labels[name] = shared == 0 ? alike.Key : Cut($"…{name[shared..]}", width);
            }
        }

        return [.. names.Select(name => labels[name])];
    }

    private static int SharedWordsLength(string[] names)
    {
        var sharedLetters = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        return names[0].AsSpan(0, sharedLetters).LastIndexOfAny(WordEnds) + 1;
    }

    private static string Cut(string name, double width)
    {
        var letters = MaxLetters;
        while (letters > MinLetters && TextMeasurer.Width(Printable.Cut(name, letters)) > width)
        {
            letters--;
        }

        return Printable.Cut(name, letters);
    }
}

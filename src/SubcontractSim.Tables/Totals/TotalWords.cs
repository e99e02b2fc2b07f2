using System.Text.RegularExpressions;

namespace SubcontractSim.Tables.Totals;

/// <summary>How strongly a row's text suggests a total, from the weakest to the strongest.</summary>
internal enum RowLabel
{
    Ordinary,

    /// <summary>The row has no name, although most rows have one.</summary>
    Missing,

    /// <summary>A word for a total stands among other words, as in "Total Logistics".</summary>
    MentionsTotal,

    /// <summary>The whole cell is a word for a total, as in "Subtotal:".</summary>
    Total,
}

/// <summary>The words that spreadsheets put on a row of totals, in several languages.</summary>
internal static partial class TotalWords
{
    private const string Words =
        @"(grand |sub-? ?|sous-|eind)?(total[est]?|totaal|sum|summa|suma|somme)|(zwischen|gesamt|end)?(summe|ergebnis)"
        + "|gesamt|razem|celkem|toplam|yhteensä|итого?|[合総小]計|[合总小]计|average|mean";

    // These are common in names, so they count only as a whole cell. SAP marks its totals with stars.
    private const string WholeCellWords = @"all|overall|(overall )?result|\*+";

    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    public static RowLabel Classify(ReadOnlySpan<char> cell)
    {
        if (WordAlone().IsMatch(cell))
        {
            return RowLabel.Total;
        }

        return WordAnywhere().IsMatch(cell) ? RowLabel.MentionsTotal : RowLabel.Ordinary;
    }

    // Punctuation and spaces may stand around the word, and a count such as "(2 orders)" after it.
    [GeneratedRegex($@"^\W{{0,9}}({Words}|{WholeCellWords})( ?\(\d[^)]*\))?\W*$", Options)]
    private static partial Regex WordAlone();

    [GeneratedRegex($@"\b({Words})\b", Options)]
    private static partial Regex WordAnywhere();
}

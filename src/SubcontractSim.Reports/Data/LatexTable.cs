using System.Text;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Data;

/// <summary>Writes a table as a LaTeX tabular, which needs only the booktabs package.</summary>
internal static class LatexTable
{
    /// <summary>Starts the file, and tells it from one that the user wrote.</summary>
    public const string OwnershipMark = "% Written by subsim, which replaces this file. It needs booktabs.";

    /// <summary>A tabular cannot break across pages. This many rows and a note fit on one of an article.</summary>
    public const int MaxRows = 36;

    // In points: an article's line, and the space on each side of a column.
    private const double LineWidth = 345;
    private const double Padding = 6;
    private const double CompactPadding = 2.5;

    // In characters.
    private const int ColumnGap = 2;
    private const int MinNoteWidth = 45;
    private const int MaxNoteWidth = 80;

    // Each with the width of its letters, as a share of that at the normal size.
    private static readonly (string Command, double Scale)[] SmallSizes =
    [
        (@"\footnotesize", 0.86),
        (@"\scriptsize", 0.81),
        (@"\tiny", 0.72),
    ];

    /// <param name="title">It becomes a comment, to make a caption from. The note is set below the table.</param>
    public static string Format(Table table, string title)
    {
        var fits = Fits([table.Headers, .. table.Rows], scale: 1, Padding);
        var body = fits ? Tabular(table, [table.Headers]) : CompactTabular(table);
        string[] lines = [OwnershipMark, $"% {title}", .. body];
        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    internal static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (var i = 0; i < text.Length; i++)
        {
            if (IsMinusSign(text, i))
            {
                escaped.Append("$-$");
                continue;
            }

            // An empty group keeps two hyphens, commas or apostrophes from becoming one sign.
            if (i > 0 && text[i] == text[i - 1] && text[i] is ('-' or ',' or '\''))
            {
                escaped.Append("{}");
            }

            escaped.Append(EscapeCharacter(text[i]));
        }

        return escaped.ToString();
    }

    private static string[] Tabular(Table table, IEnumerable<IReadOnlyList<string>> headerRows)
    {
        var alignments = new string('l', table.TextColumns) + new string('r', table.Headers.Count - table.TextColumns);
        return
        [
            $@"\begin{{tabular}}{{{alignments}}}",
            @"\toprule",
            .. headerRows.Select(FormatRow),
            @"\midrule",
            .. table.Rows.Select(FormatRow),
            @"\bottomrule",
            .. NoteRows(table),
            @"\end{tabular}",
        ];
    }

    private static string[] CompactTabular(Table table)
    {
        // The columns are so close that a figure with spaces in it would run into the next.
        var rows = table.Rows.Select(row =>
            row.Select(cell => cell.Replace(" ± ", "±", StringComparison.Ordinal)).ToList()
        );
        var compact = table with { Rows = [.. rows] };
        var headerRows = WrappedHeaderRows(table).ToList();
        var size = SmallSizes.FirstOrDefault(
            size => Fits([.. headerRows, .. compact.Rows], size.Scale, CompactPadding),
            SmallSizes[^1]
        );

        // Without graphicx, the stand-in for \resizebox leaves the table as it is. \unskip removes the space that the
        // end of the line before it makes.
        return
        [
            "% It is set small to fit the page. With graphicx, it also shrinks if that is not enough.",
            FormattableString.Invariant($@"\begingroup{size.Command}\setlength{{\tabcolsep}}{{{CompactPadding}pt}}%"),
            @"\providecommand{\resizebox}[3]{#3}%",
            @"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            .. Tabular(compact, headerRows),
            @"\unskip}\endgroup",
        ];
    }

    private static bool Fits(IReadOnlyList<IReadOnlyList<string>> rows, double scale, double padding)
    {
        var widestCells = rows[0].Select((_, column) => rows.Max(row => row[column].Sum(LetterWidth)));
        return widestCells.Sum(width => (scale * width) + (2 * padding)) <= LineWidth;
    }

    /// <summary>In points, in Computer Modern at 10 points. Each group has the width of its widest letter.</summary>
    private static double LetterWidth(char letter) =>
        letter switch
        {
            '.' or ',' or ':' or 'i' or 'l' => 2.8,
            ' ' or 'f' or 'j' => 3.4,
            '(' or ')' or 'r' or 's' or 't' => 4,
            'c' or 'e' or 'z' => 4.5,
            (>= '0' and <= '9') or 'a' or 'g' or 'o' or '-' or '_' => 5,
            'm' or 'w' or '%' => 8.4,
            >= 'a' and <= 'z' => 5.6,
            '±' or (>= 'A' and <= 'Z' and not ('M' or 'W')) => 7.9,
            _ => 10.3,
        };

    /// <summary>Wraps each header as narrowly as its column allows. All end in the last row.</summary>
    private static IEnumerable<IReadOnlyList<string>> WrappedHeaderRows(Table table)
    {
        var headers = table
            .Headers.Select((header, column) => HeaderWrapping.Wrap(header, WidestCell(table, column)))
            .ToList();
        for (var fromEnd = headers.Max(lines => lines.Count); fromEnd > 0; fromEnd--)
        {
            yield return headers.ConvertAll(lines => lines.ElementAtOrDefault(^fromEnd) ?? "");
        }
    }

    private static int WidestCell(Table table, int column) =>
        table.Rows.Select(row => row[column].Length).DefaultIfEmpty().Max();

    private static int WidthInCharacters(Table table) =>
        table.Headers.Select((header, column) => Math.Max(header.Length, WidestCell(table, column)) + ColumnGap).Sum();

    // A tabular does not wrap text, so the note is broken into rows about as wide as the table.
    private static IEnumerable<string> NoteRows(Table table)
    {
        if (table.Note is null)
        {
            return [];
        }

        var width = Math.Clamp(WidthInCharacters(table), MinNoteWidth, MaxNoteWidth);
        var words = table.Note.Split(' ').Select(word => $"{word} ");
        return Lines
            .Fill(words, line => line.Length <= width)
            .Select(line => $@"\multicolumn{{{table.Headers.Count}}}{{l}}{{\footnotesize {Escape(line)}}} \\");
    }

    private static string FormatRow(IReadOnlyList<string> cells) => $@"{string.Join(" & ", cells.Select(Escape))} \\";

    private static bool IsMinusSign(string text, int index)
    {
        var startsWord = index == 0 || text[index - 1] == ' ';
        return startsWord && text[index] == '-' && index + 1 < text.Length && char.IsAsciiDigit(text[index + 1]);
    }

    private static string EscapeCharacter(char character) =>
        character switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{character}",
            // At the start of a row, these would be read as arguments of the command before them.
            '[' or ']' or '*' => $"{{{character}}}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '`' => @"\textasciigrave{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '"' => @"\texttt{\char34}",
            '±' => @"$\pm$",
            '–' => @"\textendash{}",
            '…' => @"\ldots{}",
            _ => character.ToString(),
        };
}

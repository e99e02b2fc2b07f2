using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Rows;

/// <summary>
/// Picks out the rows of a sheet that hold data. Every other line that is not empty is the header, or is named in a
/// note or an error.
/// </summary>
internal sealed class DataRows(Header header, RowNotes notes, Problems problems)
{
    private const int MinSpacesInSentence = 2;

    private readonly int _lastHeadedColumn = header.Headings[^1].Column;
    private readonly bool _isSpaced = header.Sheet.Delimiter == ' ';
    private readonly bool _endsWithNumbers = header.HoldsNumbers(header.Width - 1);

    // Rows of text since the last row of data. They are a footer unless more data follows.
    private readonly List<int> _textLines = [];

    private readonly LogRows _log = new(header);
    private bool _hasComments;
    private int _lastDataLine;
    private int? _firstLineWithIgnoredCells;

    /// <summary>Rows of text that stand between rows of data, and so lack their values.</summary>
    public List<int> LinesWithoutValues { get; } = [];

    /// <inheritdoc cref="LogRows.UnfinishedLines"/>
    public List<int> UnfinishedLines => _log.UnfinishedLines;

    /// <summary>Gives the same cursor again at each row of data.</summary>
    public IEnumerable<(IRowCursor Row, int FirstFilledColumn)> Read()
    {
        _hasComments = header.Sheet.HasHashLines && HasProseComment();
        using var row = header.OpenRows();
        while (row.MoveNext())
        {
            if (row.FirstFilledColumn() is { } firstFilled && IsData(row, firstFilled))
            {
                RecordDataRow(row);
                yield return (row, firstFilled);
            }
        }

        _textLines.ForEach(line => notes.Add(RowNote.Footer, line));
        if (_firstLineWithIgnoredCells is { } ignored)
        {
            problems.Note(
                new Location(header.Sheet.Source, ignored),
                "Cells past the last header, as in this row, were ignored. Check that a comma has not split a number."
            );
        }
    }

    /// <summary>
    /// Whether some line that starts with # is prose. Only then are such lines comments, because an agent's name may be
    /// #1001.
    /// </summary>
    private bool HasProseComment()
    {
        using var row = header.OpenRows();
        while (row.MoveNext())
        {
            if (row.Line < header.FirstDataLine || !row.StartsWithHash())
            {
                continue;
            }

            var isProse = row.Width < header.Width && !row.HasValue();
            var hashStandsAlone = row.Text(0) is "#" or ['#', ' ', not (>= '0' and <= '9'), ..];
            if (isProse || row.Width == 1 || hashStandsAlone)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsData(IRowCursor row, int firstFilled)
    {
        var line = row.Line;
        if (line == header.Line || line == header.UnitsLine)
        {
            return false;
        }

        for (var extra = 1; extra <= row.ExtraLines; extra++)
        {
            notes.Add(RowNote.InsideQuotes, line + extra);
        }

        if (ReasonToLeaveOut(row, firstFilled) is { } reason)
        {
            notes.Add(reason, line);
            return false;
        }

        if (IsText(row, firstFilled))
        {
            _textLines.Add(line);
            return false;
        }

        if (Misalignment(row) is { } fault)
        {
            problems.Add(new Location(header.Sheet.Source, line), fault);
            return false;
        }

        return true;
    }

    private RowNote? ReasonToLeaveOut(IRowCursor row, int firstFilled)
    {
        if (row.Text(firstFilled).StartsWith("```") && !row.HasFilledCell(fromColumn: firstFilled + 1))
        {
            return RowNote.Fence;
        }

        if (row.Line < header.FirstDataLine)
        {
            return RowNote.Title;
        }

        if (_hasComments && row.StartsWithHash())
        {
            return RowNote.Comment;
        }

        if (IsRule(row, firstFilled))
        {
            return RowNote.Rule;
        }

        var isBeside = firstFilled > _lastHeadedColumn && !row.HasFilledCell(fromColumn: header.Width);
        return isBeside ? RowNote.Beside : _log.ReasonToLeaveOut(row);
    }

    private bool IsRule(IRowCursor row, int firstFilled)
    {
        if (CellText.IsRule(row.Text(firstFilled)))
        {
            return !row.HasValue();
        }

        // Further down, or alone in its row, a short dash may stand for an agent's missing value.
        var isUnderHeader = header.IsInFile && row.Line == header.FirstDataLine;
        return isUnderHeader && row.HasFilledCell(fromColumn: firstFilled + 1) && row.HasOnlyDashes();
    }

    /// <summary>Whether the row is a remark. A lone name right under the agents is an agent without values.</summary>
    private bool IsText(IRowCursor row, int firstFilled)
    {
        if (_isSpaced)
        {
            return row.Width > MinSpacesInSentence && !row.HasValue();
        }

        if (_lastDataLine == 0 || row.HasFilledCell(fromColumn: firstFilled + 1))
        {
            return false;
        }

        var text = row.Text(firstFilled);
        if (text.IsEmpty || char.IsAsciiDigit(text[0]) || CellText.IsMissing(text) || CellText.IsValue(text))
        {
            return false;
        }

        var standsApart = row.Line > _lastDataLine + 1;
        return standsApart || text.Count(' ') >= MinSpacesInSentence || text.ContainsAny(':', '(');
    }

    /// <summary>Why the row's cells may stand under the wrong headers, if they may.</summary>
    private string? Misalignment(IRowCursor row)
    {
        if (row.Width == header.Width)
        {
            return null;
        }

        if (_isSpaced || header.Shape == RowShape.RowNames)
        {
            return $"This row has {Wording.Count(row.Width, "cell")}, but the table has {header.Width} columns. "
                + "Put text with spaces in quotes, and write NA for an empty cell.";
        }

        if (row.Width < header.Width)
        {
            return null;
        }

        // Extra empty cells at the end are harmless if all rows have them. They are also harmless if the last column
        // holds numbers, because a shifted row would then have a number in the extra cell.
        var mayEndEmpty =
            header.Shape == RowShape.TrailingDelimiter || _endsWithNumbers || header.Sheet.Delimiter is null;
        if (mayEndEmpty && !row.HasFilledCell(fromColumn: header.Width))
        {
            return null;
        }

        return $"This row has more cells than the {(header.IsInFile ? "header" : "first row")}. "
            + "If a name or number holds a comma, put it in quotes. Otherwise give the column a header.";
    }

    private void RecordDataRow(IRowCursor row)
    {
        _lastDataLine = row.Line + row.ExtraLines;
        if (_textLines.Count > 0)
        {
            LinesWithoutValues.AddRange(_textLines);
            _textLines.Clear();
        }

        if (header.Sheet.HasHashLines && row.StartsWithHash())
        {
            notes.Add(RowNote.LikeAComment, row.Line);
        }

        if (_firstLineWithIgnoredCells is null && row.HasFilledCell(fromColumn: _lastHeadedColumn + 1))
        {
            _firstLineWithIgnoredCells = row.Line;
        }
    }
}

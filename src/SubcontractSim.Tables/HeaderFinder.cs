using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>Finds a table's header among the first rows of a file. That also settles the sheet or delimiter.</summary>
internal static class HeaderFinder
{
    private const int RowsSearched = 100;
    private const int ColumnsSearched = 1000;

    /// <summary>Of the rows that name a column of durations, the one that names the most roles.</summary>
    /// <exception cref="InputException">There is no header, or there is more than one table.</exception>
    public static Header Find(IReadOnlyList<Sheet> sheets, TableOptions options, Location file)
    {
        var rows = new List<Header>();
        InputException? firstReadError = null;
        foreach (var sheet in sheets)
        {
            try
            {
                AddFirstRows(rows, sheet, options);
            }
            catch (InputException error)
            {
                // A valid file can seem to have stray quotes when it is split at the wrong delimiter.
                // So the error is reported only if no header is found.
                firstReadError ??= error;
            }
        }

        var candidates = rows.FindAll(row => row.HasColumn(ColumnRole.Duration));
        if (candidates.Count == 0)
        {
            throw firstReadError ?? NoHeaderError(rows, file);
        }

        RefuseSeveralSheets(candidates, file);

        // Of two rows that name equally many roles, the one with more headings wins.
        var header = candidates.MaxBy(row => (CountRoles(row), row.Headings.Count))!;
        RefuseTableAbove(header, rows);
        return header;
    }

    /// <summary>Adds the first rows of a sheet to the list, except for empty ones.</summary>
    private static void AddFirstRows(List<Header> rows, Sheet sheet, TableOptions options)
    {
        using var cursor = sheet.Open();
        for (var rowsRead = 0; rowsRead < RowsSearched && cursor.MoveNext(); rowsRead++)
        {
            var headings = ReadHeadings(cursor);
            if (headings.Count > 0)
            {
                rows.Add(new Header(sheet, cursor.Line, headings, options));
            }
        }
    }

    private static List<Heading> ReadHeadings(IRowCursor row)
    {
        var headings = new List<Heading>();
        var width = Math.Min(row.Width, ColumnsSearched);
        for (var column = 0; column < width; column++)
        {
            var text = row.Text(column);
            if (!text.IsEmpty)
            {
                headings.Add(new Heading(column, text.ToString()));
            }
        }

        return headings;
    }

    private static int CountRoles(Header row) => ColumnRole.All.Count(row.HasColumn);

    private static InputException NoHeaderError(List<Header> rows, Location file)
    {
        var widestRow = rows.MaxBy(row => row.Headings.Count);
        if (widestRow is null)
        {
            return new InputException(
                file,
                "The table is empty. It needs a header row with 'duration', and a row for each agent."
            );
        }

        return widestRow.MissingColumnError(ColumnRole.Duration);
    }

    private static void RefuseSeveralSheets(List<Header> candidates, Location file)
    {
        var sheetNames = candidates.Select(row => row.Sheet.Source).Distinct().ToList();
        if (sheetNames.Count > 1)
        {
            throw new InputException(
                file,
                $"Several sheets hold agents: {string.Join(", ", sheetNames)}. "
                    + $"Choose one with {new TableRemedy("sheet", "NAME")}."
            );
        }
    }

    /// <summary>Rows above the header are skipped as titles, so a table there would lose its agents.</summary>
    private static void RefuseTableAbove(Header header, List<Header> rows)
    {
        var rowsAbove = rows.FindAll(row => row.Sheet == header.Sheet && row.Line < header.Line);
        foreach (var (row, nextRow) in rowsAbove.Zip(rowsAbove.Skip(1)))
        {
            if (StartsATable(row, nextRow))
            {
                throw new InputException(
                    header.Location,
                    $"This is a second header: another is in row {row.Line}. Put all the agents under one."
                );
            }
        }
    }

    /// <summary>Whether a row names a column of durations, and the next row has a number in that column.</summary>
    private static bool StartsATable(Header row, Header nextRow) =>
        row.MatchingColumns(ColumnRole.Duration).Exists(heading => HasNumberAt(nextRow, heading.Column));

    private static bool HasNumberAt(Header row, int column) =>
        row.Headings.Any(cell => cell.Column == column && NumberParser.Parse(cell.Text) is not null);
}

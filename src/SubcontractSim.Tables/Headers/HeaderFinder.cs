using SubcontractSim.Input;
using SubcontractSim.Tables.Rows;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Headers;

/// <summary>Finds a table's header among the first rows of a file. That also settles the sheet or delimiter.</summary>
internal static class HeaderFinder
{
    private const int RowsSearched = 100;
    private const int ColumnsSearched = 1000;

    /// <summary>Of the rows that name a column of durations, the one that names the most roles.</summary>
    /// <exception cref="InputException">There is no header, or there is more than one table.</exception>
    public static Header Find(IReadOnlyList<Sheet> sheets, TableOptions options, Location file)
    {
        if (sheets is [{ IsWorkloadLog: true } log])
        {
            return WorkloadLog.HeaderOf(log, options);
        }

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

        if (options.Columns.IsEmpty && IsListOfValues(rows))
        {
            return Find(sheets, options with { Columns = options.Columns.Add(ColumnRole.Duration.Name, "1") }, file);
        }

        var bars = new BarredRows(rows);
        var wronglySplit = sheets.Where(bars.EncloseDelimiterOf).ToList();
        var usualRows = rows.FindAll(row => !HasRareDelimiter(row) && !wronglySplit.Contains(row.Sheet));
        var candidates = FindCandidates(usualRows);
        if (candidates.TrueForAll(row => row.Width == 1 && IsChosenByNumber(row)))
        {
            var rareRows = rows.FindAll(HasRareDelimiter);
            var rare = FindCandidates(rareRows).FindAll(row => sheets.Count == 1 || HasValuesBelow(row, rareRows));

            // Bars are usually padded with spaces, which then separate nothing.
            var barred = rare.FindAll(row => row.Sheet.Delimiter == '|' && row.Width > 1);
            candidates.AddRange(barred.Count > 0 ? barred : rare);
        }

        if (candidates.Count == 0)
        {
            var barredHeader = bars.LikelyHeader() ?? throw firstReadError ?? NoHeaderError(rows, file);
            if (IsChosenByNumber(barredHeader) || !barredHeader.HasColumn(barredHeader.DurationRole))
            {
                throw barredHeader.MissingColumnError(barredHeader.DurationRole);
            }

            // No values stand under this header, which the reader reports.
            candidates.Add(barredHeader);
        }

        RefuseSeveralSheets(candidates, file);

        // Of two rows that name equally many roles, the one with more headings wins.
        var header = candidates.MaxBy(row => (CountRoles(row), row.Headings.Count))!;
        RefuseTableAbove(header, rows);
        return WithRowShape(WithUnitsRow(header, rows));
    }

    public static bool HasRareDelimiter(Header row) =>
        row.Sheet.Delimiter is { } delimiter && TextTable.RareDelimiters.Contains(delimiter);

    /// <summary>One value on each line, however it is split, needs no header: only durations can stand alone.</summary>
    private static bool IsListOfValues(List<Header> rows) =>
        rows.Count > 0 && rows.TrueForAll(row => row.Width == 1 && row.HasValue);

    private static bool IsChosenByNumber(Header row) => ChosenIndex(row) is not null;

    private static int? ChosenIndex(Header row) => Header.ColumnIndex(row.DurationRole.ChosenHeader(row.Options));

    private static List<Header> FindCandidates(List<Header> rows) =>
        [.. rows.GroupBy(row => row.Sheet).SelectMany(sheet => FindCandidatesInSheet([.. sheet]))];

    private static List<Header> FindCandidatesInSheet(List<Header> rows)
    {
        if (ChosenIndex(rows[0]) is { } column && rows.Exists(row => column < row.Width))
        {
            return NumberedColumns.FindHeader(rows, column) is { } header ? [header] : [];
        }

        var candidates = new List<Header>();
        foreach (var row in rows.Where(row => row.HasColumn(row.DurationRole)))
        {
            // A row with a duration under an earlier header is an agent, whatever its other cells say.
            if (!candidates.Exists(earlier => HasDurationUnder(earlier, row)))
            {
                candidates.Add(row);
            }
        }

        return candidates;
    }

    /// <summary>Tells a header from a sentence that has the word "duration".</summary>
    private static bool HasValuesBelow(Header header, List<Header> rows) =>
        RowsBelow(header, rows).Any(row => row.Width >= header.Width && row.Width > 1 && row.HasValue);

    private static IEnumerable<Header> RowsBelow(Header header, List<Header> rows) =>
        rows.Where(row => row.Sheet == header.Sheet && row.Line >= header.FirstDataLine);

    /// <summary>Adds the units in the row under the header to its headings, so that they are checked too.</summary>
    private static Header WithUnitsRow(Header header, List<Header> rows)
    {
        var next = RowsBelow(header, rows).FirstOrDefault();
        if (next is null || !IsUnitsRow(next, header))
        {
            return header;
        }

        Heading WithUnit(Heading heading)
        {
            var unit = next.UnitAt(heading.Column);
            var keepsText = unit.Length == 0 || heading.Unit.Length > 0;
            return keepsText ? heading : new Heading(heading.Column, $"{heading.Text} ({unit})");
        }

        return header with
        {
            Headings = [.. header.Headings.Select(WithUnit)],
            UnitsLine = next.Line,
        };
    }

    private static bool IsUnitsRow(Header row, Header header)
    {
        var weights = header.MatchingColumns(ColumnRole.Weight);
        return header.MatchingColumns(header.DurationRole).Exists(StatesUnits);

        bool StatesUnits(Heading durations) =>
            row.StatesUnits(durations.Column)
            || weights.Exists(weight => row.StatesOnlyWeightUnit(durations.Column, weight.Column));
    }

    private static Header WithRowShape(Header header)
    {
        var shape = RowShapes.Detect(header);
        if (shape != RowShape.RowNames)
        {
            return header with { Shape = shape };
        }

        var shifted = header.Headings.Select(heading => heading with { Column = heading.Column + 1 });
        return header with { Shape = shape, Headings = [.. shifted], Width = header.Width + 1 };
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
                rows.Add(new Header(sheet, cursor.Line, headings, options) { Width = cursor.Width });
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
        var widestRow = rows.MaxBy(row => (!HasRareDelimiter(row) && row.Width > 1, row.Headings.Count));
        if (widestRow is null)
        {
            return new InputException(
                file,
                "The table is empty. It needs a header row with 'duration', and a row for each agent."
            );
        }

        return widestRow.MissingColumnError(widestRow.DurationRole);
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
            if (!IsChosenByNumber(row) && HasDurationUnder(row, nextRow))
            {
                throw new InputException(
                    header.Location,
                    $"This is a second header: another is in row {row.Line}. Put all the agents under one."
                );
            }
        }
    }

    private static bool HasDurationUnder(Header header, Header row) =>
        header.MatchingColumns(header.DurationRole).Exists(heading => row.HasValueAt(heading.Column));
}

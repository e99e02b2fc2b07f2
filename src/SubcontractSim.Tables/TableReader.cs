using SubcontractSim.Input;
using SubcontractSim.Tables.Totals;

namespace SubcontractSim.Tables;

/// <summary>Reads the agents of a CSV, TSV or XLSX file in one pass, once its header is found.</summary>
public sealed class TableReader
{
    private const double DefaultWeight = 1;

    // Takes the place of a rejected value. It is never used, because the table is then refused.
    private const double RejectedValue = 1;

    private readonly Header _header;
    private readonly Problems _problems;
    private readonly NumberColumn _durations;
    private readonly NumberColumn? _weights;
    private readonly Heading? _nameColumn;
    private readonly Heading? _typeColumn;
    private readonly TotalsFinder _totals;
    private readonly UnitCheck _unitCheck;
    private readonly List<TableRow> _rows;
    private readonly TypeNames _typeNames = new();
    private int? _firstLineWithIgnoredCells;
    private int _hiddenRowCount;

    private TableReader(Header header, Problems problems)
    {
        _header = header;
        _problems = problems;
        _totals = new TotalsFinder(header, problems);
        _unitCheck = new UnitCheck(header, problems);
        _rows = new List<TableRow>(header.Sheet.ExpectedRows);

        // HeaderFinder accepts only a header with a column of durations.
        _durations = FindNumberColumn(ColumnRole.Duration)!;
        _weights = FindNumberColumn(ColumnRole.Weight);
        _nameColumn = header.FindColumn(ColumnRole.AgentName);
        _typeColumn = header.FindColumn(ColumnRole.Type);
    }

    /// <exception cref="InputException">The table has errors.</exception>
    public static TableAgent[] Read(InputFile file, TableOptions options, Problems problems)
    {
        var location = new Location(file.Name);
        if (options.Sheet is not null && !file.IsWorkbook)
        {
            throw new InputException(location, "A sheet was named, but this is not a workbook. Leave the sheet out.");
        }

        var errorsBefore = problems.Count;
        var sheets = file.IsWorkbook ? Workbook.Sheets(file, options) : TextTable.Sheets(file, options, problems);
        var header = HeaderFinder.Find(sheets, options, location);
        var agents = new TableReader(header, problems).ReadAgents(errorsBefore);
        if (problems.Count > errorsBefore)
        {
            problems.ThrowIfAny();
        }

        if (agents.Length == 0)
        {
            throw new InputException(header.Location, "There are no agents under this header. Add a row for each.");
        }

        return agents;
    }

    private NumberColumn? FindNumberColumn(ColumnRole role)
    {
        var heading = _header.FindColumn(role);
        return heading is null ? null : new NumberColumn(_header, heading, role, _problems);
    }

    private TableAgent[] ReadAgents(int errorsBefore)
    {
        ReadRows();
        NoteMissingWeights();
        NoteHiddenRows();
        NoteIgnoredCells();
        _unitCheck.CompareTimeUnits(_durations, _weights);
        return BuildAgents(errorsBefore);
    }

    private void ReadRows()
    {
        using var cursor = _header.Sheet.Open();
        MoveToHeader(cursor);

        // The header's row may end with empty cells, so it can reach past its last heading.
        var headerWidth = cursor.Width;
        var lastHeadedColumn = _header.Headings[^1].Column;
        while (cursor.MoveNext())
        {
            if (HasFilledCell(cursor, fromColumn: headerWidth))
            {
                RejectLongRow(cursor.Line);
                continue;
            }

            var firstFilledColumn = FirstFilledColumn(cursor, fromColumn: 0);
            if (firstFilledColumn is null || firstFilledColumn > lastHeadedColumn)
            {
                continue;
            }

            ReadRow(cursor, firstFilledColumn.Value);
            if (_firstLineWithIgnoredCells is null && HasFilledCell(cursor, fromColumn: lastHeadedColumn + 1))
            {
                _firstLineWithIgnoredCells = cursor.Line;
            }

            if (cursor.IsHidden)
            {
                _hiddenRowCount++;
            }
        }
    }

    private void MoveToHeader(IRowCursor cursor)
    {
        while (cursor.MoveNext())
        {
            if (cursor.Line >= _header.Line)
            {
                return;
            }
        }
    }

    private void RejectLongRow(int line) =>
        _problems.Add(
            new Location(_header.Sheet.Source, line),
            "This row has more cells than the header. "
                + "If a name or number holds a comma, put it in quotes. Otherwise give the column a header."
        );

    private void ReadRow(IRowCursor row, int firstFilledColumn)
    {
        var rowIndex = _rows.Count;
        var nameText = CellText(row, _nameColumn);

        // A label such as "Total" stands in the column of names, or in the row's first filled cell.
        var hasTotalLabel = _totals.RecordLabel(rowIndex, nameText);
        if (firstFilledColumn != _nameColumn?.Column && row.StoredNumber(firstFilledColumn) is null)
        {
            hasTotalLabel |= _totals.RecordLabel(rowIndex, row.Text(firstFilledColumn));
        }

        _durations.Add(row, mayBeEmpty: hasTotalLabel);
        _weights?.Add(row, mayBeEmpty: hasTotalLabel);
        _unitCheck.CheckRow(row);

        var name = nameText.IsEmpty ? null : nameText.ToString();
        if (name is null && IsMergedWithRowAbove(row, _nameColumn))
        {
            name = _rows[^1].Name;
        }

        var type = _typeNames.FirstSpelling(CellText(row, _typeColumn));
        if (type is null && IsMergedWithRowAbove(row, _typeColumn))
        {
            type = _rows[^1].Type;
        }

        _rows.Add(new TableRow(row.Line, name, type));
    }

    private bool IsMergedWithRowAbove(IRowCursor row, Heading? heading) =>
        heading is not null && _rows.Count > 0 && row.IsMergedUpwards(heading.Column);

    private static bool HasFilledCell(IRowCursor row, int fromColumn) => FirstFilledColumn(row, fromColumn) is not null;

    private static int? FirstFilledColumn(IRowCursor row, int fromColumn)
    {
        for (var column = fromColumn; column < row.Width; column++)
        {
            if (row.StoredNumber(column) is not null || !row.Text(column).IsEmpty)
            {
                return column;
            }
        }

        return null;
    }

    private static ReadOnlySpan<char> CellText(IRowCursor row, Heading? heading) =>
        heading is null ? [] : row.Text(heading.Column);

    private void NoteMissingWeights()
    {
        if (_weights is not null)
        {
            return;
        }

        Heading?[] usedColumns = [_durations.Heading, _nameColumn, _typeColumn];
        var unusedColumns = _header.Headings.Where(heading => !usedColumns.Contains(heading)).ToList();
        Message notice = "No column of weights was found, so every weight is 1.";
        if (unusedColumns.Count > 0)
        {
            var choices = Header.QuoteHeadings(unusedColumns);
            notice = $"{notice} To use one of {choices}, give {ColumnRole.Weight.ChooseColumnRemedy}.";
        }

        _problems.Note(_header.Location, notice);
    }

    private void NoteHiddenRows()
    {
        if (_hiddenRowCount > 0)
        {
            _problems.Note(
                _header.Location,
                $"The agents include {Wording.Count(_hiddenRowCount, "hidden row")}. "
                    + "To leave out what a filter hides, copy the rest to a new sheet."
            );
        }
    }

    private void NoteIgnoredCells()
    {
        if (_firstLineWithIgnoredCells is { } line)
        {
            _problems.Note(
                new Location(_header.Sheet.Source, line),
                "Cells past the last header, as in this row, were ignored. Check that a comma has not split a number."
            );
        }
    }

    private TableAgent[] BuildAgents(int errorsBefore)
    {
        var durations = _durations.Finish(_weights?.ProvenDecimalMark);
        var weights = _weights?.Finish(_durations.ProvenDecimalMark);

        // Totals are found by their sums, which are unreliable after an error.
        var hasErrors = _problems.Count > errorsBefore;
        var totalRows = hasErrors ? [] : _totals.Find(_rows, durations, weights);

        var agents = new TableAgent[_rows.Count - totalRows.Count];
        var agentCount = 0;
        for (var row = 0; row < _rows.Count; row++)
        {
            if (totalRows.Contains(row))
            {
                continue;
            }

            var (line, name, type) = _rows[row];
            var duration = CheckValue(_durations, durations[row], line, zeroAllowed: false, hasErrors);
            var weight = DefaultWeight;
            if (_weights is not null)
            {
                weight = CheckValue(_weights, weights![row], line, zeroAllowed: true, hasErrors);
            }

            agents[agentCount] = new TableAgent(name, type, duration, weight);
            agentCount++;
        }

        return agents;
    }

    /// <summary>Returns a value that is in range, and rejects any other.</summary>
    /// <param name="hasErrors">
    /// Whether reading the cells gave errors. Those cover the cells without a value, which are not rejected again.
    /// </param>
    private static double CheckValue(NumberColumn column, double value, int line, bool zeroAllowed, bool hasErrors)
    {
        var isMissing = double.IsNaN(value);
        if (isMissing && hasErrors)
        {
            return RejectedValue;
        }

        var fault = isMissing ? "is empty" : Quantity.BrokenRule(value, zeroAllowed);
        if (fault is not null)
        {
            column.Reject(line, $"The value {fault}. Correct it, or delete the row.");
            return RejectedValue;
        }

        return value;
    }
}

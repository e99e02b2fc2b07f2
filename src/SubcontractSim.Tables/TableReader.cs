using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>The text of a row that is not empty.</summary>
internal readonly record struct TableRow(int Line, string? Name, string? Type);

/// <summary>Reads the agents of a CSV, TSV or XLSX file in one pass, once its header is found.</summary>
public sealed class TableReader
{
    private readonly Header _header;
    private readonly Problems _problems;
    private readonly NumberColumn _durations;
    private readonly NumberColumn? _weights;
    private readonly Heading? _names;
    private readonly Heading? _types;
    private readonly Totals _totals;
    private readonly List<TableRow> _rows;
    private readonly TypeNames _typeNames = new();
    private readonly UnitCheck _units;
    private int? _firstOverhang;
    private int _hiddenRows;

    private TableReader(Header header, Problems problems)
    {
        (_header, _problems, _totals) = (header, problems, new Totals(header, problems));
        (_rows, _units) = (new(header.Sheet.ExpectedRows), new(header, problems));
        NumberColumn? Numbers(Role role) =>
            header.ColumnOf(role) is { } heading ? new(header, heading, role, problems) : null;
        (_durations, _weights) = (Numbers(Role.Duration)!, Numbers(Role.Weight));
        (_names, _types) = (header.ColumnOf(Role.AgentName), header.ColumnOf(Role.Type));
    }

    /// <exception cref="InputException">The table has errors.</exception>
    public static TableAgent[] Read(InputFile file, TableOptions options, Problems problems)
    {
        var at = new Location(file.Name);
        if (options.Sheet is not null && !file.IsWorkbook)
        {
            throw new InputException(at, "A sheet was named, but this is not a workbook. Leave the sheet out.");
        }

        var errorsBefore = problems.Count;
        var sheets = file.IsWorkbook ? Workbook.Sheets(file, options) : TextRows.Sheets(file, options, problems);
        var reader = new TableReader(Header.Find(sheets, options, at), problems);
        reader.ReadRows();
        reader.NoteAssumptions();
        reader._units.Compare(reader._durations, reader._weights);
        var agents = reader.Agents(errorsBefore);
        if (problems.Count > errorsBefore)
        {
            problems.ThrowIfAny();
        }

        return agents.Length > 0
            ? agents
            : throw new InputException(reader._header.At, "There are no agents under this header. Add a row for each.");
    }

    private void ReadRows()
    {
        using var rows = _header.Sheet.Open();
        while (rows.MoveNext() && rows.Line < _header.Line) { }

        var (headerWidth, headedWidth) = (rows.Width, _header.Headings[^1].Column + 1);
        while (rows.MoveNext())
        {
            if (FirstFilled(rows, from: headerWidth) is not null)
            {
                _problems.Add(
                    new Location(_header.Sheet.Source, rows.Line),
                    "This row has more cells than the header. "
                        + "If a name or number holds a comma, put it in quotes. Otherwise give the column a header."
                );
            }
            else if (FirstFilled(rows, from: 0) is { } first && first < headedWidth)
            {
                ReadRow(rows, first);
                _firstOverhang ??= FirstFilled(rows, from: headedWidth) is null ? null : rows.Line;
                _hiddenRows += rows.IsHidden ? 1 : 0;
            }
        }
    }

    // A label of totals stands in the names' column, or at the start of its row.
    private void ReadRow(IRows row, int firstFilled)
    {
        var name = Cell(row, _names);
        var isLabelled = _totals.MarkIfLabel(_rows.Count, name);
        if (firstFilled != _names?.Column && row.Stored(firstFilled) is null)
        {
            isLabelled |= _totals.MarkIfLabel(_rows.Count, row.Text(firstFilled));
        }

        _durations.Add(row, mayBeEmpty: isLabelled);
        _weights?.Add(row, mayBeEmpty: isLabelled);
        _units.Check(row);
        TableRow? Above(Heading? heading) =>
            heading is not null && _rows.Count > 0 && row.IsMergedUpwards(heading.Column) ? _rows[^1] : null;
        _rows.Add(
            new TableRow(
                row.Line,
                name.IsEmpty ? Above(_names)?.Name : name.ToString(),
                _typeNames.FirstSpelling(Cell(row, _types)) ?? Above(_types)?.Type
            )
        );
    }

    private static int? FirstFilled(IRows row, int from)
    {
        for (var column = from; column < row.Width; column++)
        {
            if (row.Stored(column) is not null || !row.Text(column).IsEmpty)
            {
                return column;
            }
        }

        return null;
    }

    private static ReadOnlySpan<char> Cell(IRows row, Heading? heading) =>
        heading is null ? [] : row.Text(heading.Column);

    private void NoteAssumptions()
    {
        if (_weights is null)
        {
            var unused = _header.Headings.Except([_durations.Heading, _names, _types]).OfType<Heading>().ToList();
            Message notice = "No column of weights was found, so every weight is 1.";
            if (unused.Count > 0)
            {
                notice = $"{notice} To use one of {Header.List(unused)}, give {new TableRemedy(Role.Weight.Key, "HEADER")}.";
            }

            _problems.Note(_header.At, notice);
        }

        if (_hiddenRows > 0)
        {
            _problems.Note(
                _header.At,
                $"The agents include {Wording.Count(_hiddenRows, "hidden row")}. "
                    + "To leave out what a filter hides, copy the rest to a new sheet."
            );
        }

        if (_firstOverhang is { } line)
        {
            _problems.Note(
                new Location(_header.Sheet.Source, line),
                "Cells past the last header, as in this row, were ignored. Check that a comma has not split a number."
            );
        }
    }

    private TableAgent[] Agents(int errorsBefore)
    {
        var durations = _durations.Values(_weights?.ShownMark);
        var weights = _weights?.Values(_durations.ShownMark);

        // After an error, sums are unreliable and gaps have been reported. Other values can still be checked.
        var isWhole = _problems.Count == errorsBefore;
        var totals = isWhole ? _totals.Find(_rows, durations, weights) : [];
        double Checked(NumberColumn column, double value, int line, bool zeroAllowed)
        {
            var fault = double.IsNaN(value) ? "is empty" : Quantity.Fault(value, zeroAllowed);
            if (fault is not null && (isWhole || !double.IsNaN(value)))
            {
                column.Reject(line, $"The value {fault}. Correct it, or delete the row.");
            }

            return fault is null ? value : 1;
        }

        var agents = new TableAgent[_rows.Count - totals.Count];
        for (int row = 0, count = 0; row < _rows.Count; row++)
        {
            if (!totals.Contains(row))
            {
                var (line, name, type) = _rows[row];
                var duration = Checked(_durations, durations[row], line, zeroAllowed: false);
                var weight = _weights is null ? 1 : Checked(_weights, weights![row], line, zeroAllowed: true);
                agents[count++] = new TableAgent(name, type, duration, weight);
            }
        }

        return agents;
    }
}

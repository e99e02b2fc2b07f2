using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Rows;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Values;

/// <summary>A column of numbers. Its decimal mark and its unit are decided for the whole column.</summary>
internal sealed class NumberColumn(Header header, Heading heading, ColumnRole role, Problems problems)
{
    // Slurm writes these for a time that is not known, or a limit that is not set.
    private static readonly HashSet<string> WordsForNoTime = new(
        ["Unknown", "Unlimited", "Infinite", "Partition_Limit", "Invalid"],
        StringComparer.OrdinalIgnoreCase
    );

    // One value for each row. It is NaN if the cell is empty or is not a number.
    private readonly List<double> _values = new(header.Sheet.ExpectedRows);

    // The cells that have another value if the decimal mark turns out to be a comma.
    private readonly List<CommaReading> _commaReadings = [];

    // The first cell of each kind, kept for messages.
    private ExampleCell? _firstDecimalPoint; // 2.5
    private ExampleCell? _firstDecimalComma; // 2,5
    private ExampleCell? _firstAmbiguousPoint; // 1.234
    private ExampleCell? _firstAmbiguousComma; // 1,234
    private ExampleCell? _firstHiddenFraction; // 0.5 in a workbook, formatted as a whole number

    public Heading Heading => heading;

    public ColumnRole Role => role;

    public OrderField Field => role.Field!;

    /// <summary>The decimal mark that some cell proves, if one does.</summary>
    public char? ProvenDecimalMark
    {
        get
        {
            if (_firstDecimalComma is not null)
            {
                return ',';
            }

            return _firstDecimalPoint is null ? null : '.';
        }
    }

    /// <inheritdoc cref="ColumnUnit.TimeUnit"/>
    public string? TimeUnit => Unit.TimeUnit;

    /// <summary>Whether the column has arrivals, starts or ends, and not lengths of time.</summary>
    public bool MayHoldMoments =>
        role == ColumnRole.Arrival || (role == ColumnRole.Duration && header.Options.HasStarts);

    private ColumnUnit Unit => field ??= new ColumnUnit(this, header, problems);

    /// <summary>Reads this column's cell of the current row.</summary>
    /// <returns>False if the cell has no value.</returns>
    public bool Add(IRowCursor row)
    {
        if (row.StoredNumber(heading.Column) is { } stored)
        {
            if (Field.IsTime && row.HidesFraction(heading.Column))
            {
                _firstHiddenFraction ??= DescribeCell(stored, row);
            }

            return AddUnlessUnknown(stored, row);
        }

        var text = row.Text(heading.Column);
        if (NumberParser.Parse(text) is { } parsed)
        {
            return AddUnlessUnknown(parsed, row);
        }

        AddMissing();
        if (MeansNoValue(text))
        {
            return false;
        }

        Reject(row.Line, DescribeUnreadable(text));
        return true;
    }

    /// <summary>Whether this column's cell of the current row has no value.</summary>
    public bool IsMissing(IRowCursor row)
    {
        var number = ParseCell(row);
        return number is null ? MeansNoValue(row.Text(heading.Column)) : MeansNoValue(number.Value);
    }

    /// <summary>Whether this column's cell of the current row is a number that stands for a value.</summary>
    public bool HasNumber(IRowCursor row) => ParseCell(row) is { } number && !MeansNoValue(number);

    public void AddMissing() => _values.Add(double.NaN);

    /// <summary>Checks the column as a whole, and settles its decimal mark. Call it after the last row.</summary>
    /// <param name="otherColumnsMark">The decimal mark that the table's other column of numbers proves.</param>
    /// <returns>One value for each row. They are reliable only if no problem was reported.</returns>
    public List<double> Finish(char? otherColumnsMark)
    {
        Unit.Check();
        CheckFormulas();
        NoteHiddenFraction();

        var decimalMark = header.Options.DecimalMark ?? ProvenDecimalMark;
        if (decimalMark is null)
        {
            RejectAmbiguousCell(otherColumnsMark);
        }
        else
        {
            RejectCellWithOtherMark(decimalMark.Value);
        }

        if (decimalMark == ',')
        {
            foreach (var reading in _commaReadings)
            {
                _values[reading.Row] = reading.Value;
            }
        }

        Unit.Convert(_values);
        return _values;
    }

    /// <summary>Reports an error in this column's cell on a line.</summary>
    public void Reject(int line, Message problem) =>
        problems.Add(new Location(header.Sheet.Source, line), $"column {Wording.Quote(heading.Text)}: {problem}");

    /// <summary>This column's cell of the current row, as a message shows it.</summary>
    public ExampleCell DescribeCell(in CellNumber number, IRowCursor row)
    {
        // A workbook keeps a number's unit in the cell's format, so the cell's text lacks it.
        var storedUnit = row.StoredNumber(heading.Column)?.Unit;
        var isUnitInFormat = storedUnit is not (null or Units.Clock);
        var unitSuffix = isUnitInFormat ? $" {storedUnit}" : "";
        var quoted = Wording.Quote($"{row.Text(heading.Column)}{unitSuffix}");
        return new ExampleCell(row.Line, quoted, number.Unit);
    }

    public void AddNumber(in CellNumber number, IRowCursor row)
    {
        RecordDecimalMark(number, row);
        Unit.Add(_values.Count, number, row);
        if (number is { WithPoint: { } withPoint, WithComma: { } withComma } && withPoint != withComma)
        {
            _commaReadings.Add(new CommaReading(Row: _values.Count, withComma));
        }

        _values.Add(number.WithPoint ?? number.WithComma ?? double.NaN);
    }

    /// <inheritdoc cref="SpanSpellings.StandBeside"/>
    public void SpellTimesBeside(NumberColumn other) => Unit.StandBeside(other.Unit);

    private Message DescribeUnreadable(ReadOnlySpan<char> text)
    {
        const string Moment = "2026-03-02 08:30";
        var quoted = Wording.Quote(text);
        if (CellText.IsDash(text))
        {
            return $"{quoted} is not a number. A dash may mean 0 or no value. "
                + $"Write the number, or NA if there is none.";
        }

        if (!Timestamp.LooksLikeOne(text))
        {
            var orMoment = MayHoldMoments ? $", or a moment such as {Moment}" : "";
            return $"{quoted} is not a number. Write one such as 12 or 0.5{orMoment}.";
        }

        if (MayHoldMoments)
        {
            return $"{quoted} is not a moment that can be read. Check it, and write it like {Moment}.";
        }

        if (role != ColumnRole.Duration)
        {
            return $"{quoted} looks like a moment, and not {Field.NameWithArticle}. "
                + $"Check that this is the right column.";
        }

        return $"{quoted} looks like a moment, and not a duration. For the time between two columns, "
            + $"give {StartAndEnd.StartRole.ChooseColumnRemedy} and {StartAndEnd.EndRole.ChooseColumnRemedy}.";
    }

    private CellNumber? ParseCell(IRowCursor row) =>
        row.StoredNumber(heading.Column) ?? NumberParser.Parse(row.Text(heading.Column));

    private bool AddUnlessUnknown(in CellNumber number, IRowCursor row)
    {
        if (MeansNoValue(number))
        {
            AddMissing();
            return false;
        }

        AddNumber(number, row);
        return true;
    }

    private bool MeansNoValue(ReadOnlySpan<char> text) =>
        CellText.IsMissing(text)
        || (Field.IsTime && (WordsForNoTime.Contains(text.ToString()) || text.StartsWith("0000-00-00")));

    /// <summary>
    /// Logs write -1 for the times of a job that never ran, and the Standard Workload Format for any value.
    /// </summary>
    private bool MeansNoValue(in CellNumber number)
    {
        if (number.Unit is not null || (number.WithPoint ?? number.WithComma) != -1)
        {
            return false;
        }

        var source = header.Sheet.Source;
        return Field.IsTime
            || source.EndsWith(".swf", StringComparison.OrdinalIgnoreCase)
            || source.EndsWith(".swf.gz", StringComparison.OrdinalIgnoreCase);
    }

    private void RecordDecimalMark(in CellNumber number, IRowCursor row)
    {
        if (number.WithComma is null)
        {
            _firstDecimalPoint ??= DescribeCell(number, row);
        }
        else if (number.WithPoint is null)
        {
            _firstDecimalComma ??= DescribeCell(number, row);
        }
        else if (number.WithPoint < number.WithComma)
        {
            // 1.234 is the smaller number if the decimal mark is a point, and 1,234 is the larger.
            _firstAmbiguousPoint ??= DescribeCell(number, row);
        }
        else if (number.WithPoint > number.WithComma)
        {
            _firstAmbiguousComma ??= DescribeCell(number, row);
        }
    }

    private void RejectCellWithOtherMark(char decimalMark)
    {
        var cell = decimalMark == ',' ? _firstDecimalPoint : _firstDecimalComma;
        if (cell is null)
        {
            return;
        }

        var reason = $"the decimal mark is set to '{decimalMark}'";
        if (header.Options.DecimalMark is null && _firstDecimalComma is { } proof)
        {
            reason = $"{proof.Quoted} in row {proof.Line} has a decimal comma";
        }

        Reject(cell.Line, $"{cell.Quoted} does not fit, since {reason}. Use one decimal mark in the column.");
    }

    /// <summary>With no known decimal mark, 1,234 is refused. So is 1.234, unless the table suggests a point.</summary>
    private void RejectAmbiguousCell(char? otherColumnsMark)
    {
        var pointIsDecimal = otherColumnsMark == '.' || (otherColumnsMark is null && header.Sheet.PointIsDecimal);
        var cell = _firstAmbiguousComma;
        if (!pointIsDecimal)
        {
            cell ??= _firstAmbiguousPoint;
        }

        if (cell is not null)
        {
            Reject(
                cell.Line,
                $"{cell.Quoted} could have a decimal mark or a thousands separator. "
                    + $"Say which the decimal mark is with {new TableRemedy("decimal", "point|comma")}."
            );
        }
    }

    private void CheckFormulas()
    {
        if (header.Sheet.Formulas?.Value is not { } formulas)
        {
            return;
        }

        if (FirstLineInColumn(formulas.InEmptyRows) is { } emptyLine)
        {
            Reject(emptyLine, "The formula has no saved value. Open and save the workbook so that it is calculated.");
        }

        if (FirstLineInColumn(formulas.PerhapsStale) is { } staleLine)
        {
            problems.Note(
                new Location(header.Sheet.Source, staleLine),
                "The workbook asks to be calculated on opening, so the saved values of the formulas in column "
                    + $"{Wording.Quote(heading.Text)} may be out of date. Open and save it to be sure."
            );
        }
    }

    private int? FirstLineInColumn(List<(int Line, int Column)> cells)
    {
        var index = cells.FindIndex(cell => cell.Column == heading.Column && cell.Line > header.Line);
        return index < 0 ? null : cells[index].Line;
    }

    private void NoteHiddenFraction()
    {
        if (_firstHiddenFraction is { } cell)
        {
            problems.Note(
                new Location(header.Sheet.Source, cell.Line),
                $"Column {Wording.Quote(heading.Text)} shows whole numbers but holds fractions such as {cell.Quoted}, "
                    + "which were used as they are. They may be days, as pandas saves a timedelta. "
                    + "If so, format the cells as [h]:mm to have them read as hours."
            );
        }
    }

    /// <summary>The value of a row's cell if the decimal mark is a comma. Rows count from 0.</summary>
    private readonly record struct CommaReading(int Row, double Value);
}

/// <summary>A cell as a message shows it.</summary>
internal sealed record ExampleCell(int Line, string Quoted, string? Unit);

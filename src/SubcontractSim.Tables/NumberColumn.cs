using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>A column of durations or weights. Its decimal mark and its unit are decided for the whole column.</summary>
internal sealed class NumberColumn(Header header, Heading heading, Role role, Problems problems)
{
    private const string FormulaAdvice =
        " If it is a formula, mend its error, or open and save the workbook so that it is calculated.";

    // NaN stands in for a cell that is empty or has been reported.
    private readonly List<double> _values = new(header.Sheet.ExpectedRows);

    // The cells that have another value if the decimal mark is a comma.
    private readonly List<(int Row, double Value)> _withComma = [];

    // The first cell of each kind.
    private Example? _needsPoint;
    private Example? _needsComma;
    private Example? _eitherWithPoint;
    private Example? _eitherWithComma;
    private Example? _bare;
    private Example? _withUnit;

    public Heading Heading => heading;

    /// <summary>The decimal mark that some cell proves, if one does.</summary>
    public char? ShownMark =>
        _needsComma is not null ? ','
        : _needsPoint is not null ? '.'
        : null;

    /// <summary>The unit of time that the header or the cells state.</summary>
    public string? TimeUnit => heading.TimeUnit ?? CellTimeUnit;

    private string? CellTimeUnit => _withUnit?.Unit is { } unit ? Units.Time(unit) ?? Units.PaidFor(unit) : null;

    public void Add(IRows row, bool mayBeEmpty)
    {
        var number = row.Stored(heading.Column);
        var text = number is null ? row.Text(heading.Column) : [];
        if ((number ??= Numeric.Parse(text)) is { } value)
        {
            Classify(value, row);
        }
        else if (!text.IsEmpty || !mayBeEmpty)
        {
            Reject(
                row.Line,
                text.IsEmpty
                    ? $"The {role.Name} is empty. Fill it in, or delete the row."
                        + (header.Sheet.IsWorkbook ? FormulaAdvice : "")
                    : $"{Wording.Quote(text)} is not a number. Write one such as 12 or 0.5."
            );
        }

        if (number is { WithPoint: { } withPoint, WithComma: { } withComma } && withPoint != withComma)
        {
            _withComma.Add((_values.Count, withComma));
        }

        _values.Add(number?.WithPoint ?? number?.WithComma ?? double.NaN);
    }

    /// <summary>The values under the column's decimal mark. They are sound only if no problem was reported.</summary>
    /// <param name="otherColumn">The mark that the table's other column of numbers shows.</param>
    public List<double> Values(char? otherColumn)
    {
        CheckUnit();
        var mark = header.Options.DecimalMark ?? ShownMark;
        if ((mark == ',' ? _needsPoint : _needsComma) is { } odd)
        {
            var reason =
                header.Options.DecimalMark is null && _needsComma is { } other
                    ? $"{other.Text} in row {other.Line} has a decimal comma"
                    : $"the decimal mark is set to '{mark}'";
            Reject(odd.Line, $"{odd.Text} does not fit, since {reason}. Use one decimal mark in the column.");
        }

        var pointIsSafe = otherColumn == '.' || (otherColumn is null && header.Sheet.PointIsDecimal);
        if (mark is null && (_eitherWithComma ?? (pointIsSafe ? null : _eitherWithPoint)) is { } unclear)
        {
            Reject(
                unclear.Line,
                $"{unclear.Text} could have a decimal mark or a thousands separator. "
                    + $"Say which the decimal mark is with {new TableRemedy("decimal", "point|comma")}."
            );
        }

        if (mark == ',')
        {
            _withComma.ForEach(cell => _values[cell.Row] = cell.Value);
        }

        return _values;
    }

    public void Reject(int line, Message problem) =>
        problems.Add(new Location(header.Sheet.Source, line), $"column {Wording.Quote(heading.Text)}: {problem}");

    private void Classify(Numeric value, IRows row)
    {
        // A workbook keeps a number's unit in its format, apart from its text.
        string Shown() =>
            header.Sheet.IsWorkbook && row.Stored(heading.Column) is { Unit: not (null or Units.Clock) }
                ? $" {value.Unit}"
                : "";
        Example Here() => new(row.Line, Wording.Quote($"{row.Text(heading.Column)}{Shown()}"), value.Unit);
        if (value.WithComma is null)
        {
            _needsPoint ??= Here();
        }
        else if (value.WithPoint is null)
        {
            _needsComma ??= Here();
        }
        else if (value.WithPoint < value.WithComma)
        {
            _eitherWithPoint ??= Here();
        }
        else if (value.WithPoint > value.WithComma)
        {
            _eitherWithComma ??= Here();
        }

        if (value.Unit is null)
        {
            _bare ??= Here();
        }
        else if ((_withUnit ??= Here()).Unit != value.Unit)
        {
            RejectMixedUnits(Here(), _withUnit);
        }
    }

    private void CheckUnit()
    {
        if (_withUnit is not { } cell)
        {
            return;
        }

        var roleOfUnit = Units.Time(cell.Unit!) is null ? Role.Weight : Role.Duration;
        if (roleOfUnit != role)
        {
            Reject(
                cell.Line,
                $"{cell.Text} is not a {role.Name}. Check that this is the right column, and write plain numbers."
            );
        }
        else if (_bare is not null && role == Role.Duration)
        {
            RejectMixedUnits(_bare, cell);
        }
        else if (CellTimeUnit is not null && TimeUnit != CellTimeUnit)
        {
            Reject(
                cell.Line,
                $"{cell.Text} reads as {CellTimeUnit}s, but the header says {TimeUnit}s. "
                    + $"Write plain numbers of {TimeUnit}s."
            );
        }
        else if (cell.Unit == Units.Clock)
        {
            problems.Note(
                header.At,
                $"The times in column {Wording.Quote(heading.Text)} were read as hours, so 1:30 is 1.5. "
                    + "Weights are then per hour."
            );
        }
    }

    private void RejectMixedUnits(Example cell, Example other) =>
        Reject(
            cell.Line,
            $"{cell.Text} is not in the same unit as {other.Text} in row {other.Line}. "
                + "Write the whole column in one unit."
        );

    private sealed record Example(int Line, string Text, string? Unit);
}

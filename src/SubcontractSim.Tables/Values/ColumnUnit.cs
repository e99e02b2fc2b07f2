using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Values;

/// <summary>Decides the unit of a column of numbers, from its header and its cells.</summary>
internal sealed class ColumnUnit(NumberColumn column, Header header, Problems problems)
{
    private readonly SpanSpellings _spellings = new(column.Heading, header.Options.MinutesComeFirst);

    // The first cell of each kind, kept for messages.
    private ExampleCell? _firstWithoutUnit; // 90
    private ExampleCell? _firstWithUnit; // 90 min
    private ExampleCell? _firstWithTwoParts; // 45:10
    private bool _hasClockTimes;
    private bool _hasSpans;

    /// <summary>The unit of time that the header or the cells state.</summary>
    public string? TimeUnit =>
        HasMinutesAndSecondsAsHeaded ? TimeUnitInCells : column.Heading.TimeUnit ?? TimeUnitInCells;

    private string QuotedHeading => Wording.Quote(column.Heading.Text);

    private string WeightsRemark => column.Role == ColumnRole.Duration ? " Weights are then per hour." : "";

    private bool HasMinutesAndSecondsAsHeaded => column.Heading.HasClockLayout && _spellings.HasMinutesFirst;

    private string? TimeUnitInCells
    {
        get
        {
            if (_firstWithUnit?.Unit is not { } unit)
            {
                return null;
            }

            return _spellings.AreMixed ? _spellings.CommonUnit : Units.ParseTime(unit) ?? Units.TimeUnitOfRate(unit);
        }
    }

    /// <summary>Records the unit of the current row's cell.</summary>
    /// <param name="index">The cell's place among the column's values.</param>
    /// <param name="number">The number in the cell.</param>
    /// <param name="row">The current row.</param>
    public void Add(int index, in CellNumber number, IRowCursor row)
    {
        RecordUnit(number, row);
        _spellings.Add(index, number);
    }

    /// <inheritdoc cref="SpanSpellings.StandBeside"/>
    public void StandBeside(ColumnUnit other) => _spellings.StandBeside(other._spellings);

    /// <inheritdoc cref="SpanSpellings.Convert"/>
    public void Convert(List<double> values) => _spellings.Convert(values);

    /// <summary>Rejects units that do not fit the column or each other, or else notes how times were read.</summary>
    public void Check()
    {
        if (_firstWithUnit is not { Unit: { } unit } cell)
        {
            return;
        }

        var isUnitOfTime = Units.ParseTime(unit) is not null;
        if (isUnitOfTime != column.Field.IsTime)
        {
            column.Reject(
                cell.Line,
                $"{cell.Quoted} is not {column.Field.NameWithArticle}. "
                    + "Check that this is the right column, and write plain numbers."
            );
        }
        else if (_firstWithoutUnit is not null && column.Field.IsTime)
        {
            RejectMixedUnits(_firstWithoutUnit, cell);
        }
        else if (_spellings.AreMixed && TimeUnit != TimeUnitInCells)
        {
            column.Reject(
                cell.Line,
                $"The cells have several units of time, but the header says {TimeUnit}s. "
                    + $"Write plain numbers of {TimeUnit}s."
            );
        }
        else if (TimeUnitInCells is not null && TimeUnit != TimeUnitInCells)
        {
            column.Reject(
                cell.Line,
                $"{cell.Quoted} reads as {TimeUnitInCells}s, but the header says {TimeUnit}s. "
                    + $"Write plain numbers of {TimeUnit}s."
            );
        }
        else if (_spellings.AreTwoPartsUnclear && !column.MayHoldMoments)
        {
            column.Reject(
                _firstWithTwoParts!.Line,
                $"{_firstWithTwoParts.Quoted} may start with hours or with minutes, "
                    + $"since other times have three parts. Say which with {TableOption.TwoParts.Remedy()}."
            );
        }
        else if (_spellings.AreMixed && TimeUnit == "second")
        {
            problems.Note(header.Location, $"The times in column {QuotedHeading} were read as seconds.");
        }
        else if (_spellings.HasMinutesFirst)
        {
            problems.Note(
                header.Location,
                $"The times in column {QuotedHeading} were read as hours, with two parts as minutes "
                    + $"and seconds, so 45:00 is 0.75. A day is 24 hours.{WeightsRemark}"
            );
        }
        else if (_hasSpans || _spellings.AreMixed)
        {
            problems.Note(
                header.Location,
                $"The times in column {QuotedHeading} were read as hours, so 2h 30m is 2.5, "
                    + $"and a day is 24 hours.{WeightsRemark}"
            );
        }
        else if (_hasClockTimes)
        {
            problems.Note(
                header.Location,
                $"The times in column {QuotedHeading} were read as hours, so 1:30 is 1.5.{WeightsRemark}"
            );
        }
    }

    private void RecordUnit(in CellNumber number, IRowCursor row)
    {
        // A bare 0 is the same in every unit.
        if (number is { Unit: null, WithPoint: 0 })
        {
            return;
        }

        if (number.Unit is null)
        {
            _firstWithoutUnit ??= column.DescribeCell(number, row);
            return;
        }

        if (number.HasTwoParts)
        {
            _firstWithTwoParts ??= column.DescribeCell(number, row);
        }

        _hasClockTimes |= number.Unit == Units.Clock;
        _hasSpans |= number.Unit == Units.Span;
        _firstWithUnit ??= column.DescribeCell(number, row);
        if (Units.AreSame(number.Unit, _firstWithUnit.Unit!))
        {
            return;
        }

        if (Units.ParseTime(number.Unit) is not null && Units.ParseTime(_firstWithUnit.Unit!) is not null)
        {
            _spellings.AreMixed = true;
        }
        else
        {
            RejectMixedUnits(column.DescribeCell(number, row), _firstWithUnit);
        }
    }

    private void RejectMixedUnits(ExampleCell cell, ExampleCell other) =>
        column.Reject(
            cell.Line,
            $"{cell.Quoted} is not in the same unit as {other.Quoted} in row {other.Line}. "
                + "Write the whole column in one unit."
        );
}

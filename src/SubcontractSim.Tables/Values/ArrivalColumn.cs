using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Values;

/// <summary>A column of numbers or of moments, which become times in the unit of the durations.</summary>
internal sealed class ArrivalColumn(Header header, NumberColumn numbers, Moments moments, Problems problems)
{
    // Rows count from 0.
    private readonly Dictionary<int, Timestamp> _momentByRow = [];

    private readonly TimeConversion _conversion = new(header, numbers, problems);
    private int? _firstNumberLine;
    private int? _firstLineWithOffset;
    private int? _firstLineWithoutOffset;

    public NumberColumn Numbers => numbers;

    /// <summary>Null unless the column has been converted, and holds moments.</summary>
    public MarketCalendar? Calendar { get; private set; }

    /// <summary>Reads the current row's cell if it is a moment. Its time waits for the other rows.</summary>
    public bool TryAddMoment(IRowCursor row, int rowIndex)
    {
        if (ReadMoment(row) is not { } moment)
        {
            if (_firstNumberLine is null && numbers.HasNumber(row))
            {
                _firstNumberLine = row.Line;
            }

            return false;
        }

        if (moment.HasOffset)
        {
            _firstLineWithOffset ??= row.Line;
        }
        else
        {
            _firstLineWithoutOffset ??= row.Line;
        }

        moments.Add(moment, row, numbers.Heading.Column);
        _momentByRow.Add(rowIndex, moment);
        numbers.AddMissing();
        return true;
    }

    /// <summary>Puts the agents' arrivals into the unit of the durations. Call it after the last row.</summary>
    /// <param name="values">The number in each row, which is replaced.</param>
    /// <param name="unit">That of the durations. Null if nothing states it.</param>
    public void Convert(List<double> values, List<int> agentRows, string? unit)
    {
        if (_momentByRow.Count > 0)
        {
            ConvertMoments(values, agentRows.FindAll(_momentByRow.ContainsKey), unit);
        }
        else
        {
            _conversion.Convert(values, unit);
        }
    }

    /// <summary>The text of a workbook's date is rounded to the second, so its value is taken.</summary>
    private Timestamp? ReadMoment(IRowCursor row)
    {
        var column = numbers.Heading.Column;
        if (header.Sheet.IsWorkbook && row.Carry(column)?.Value is DateTime date)
        {
            return new Timestamp(date, date, date, HasOffset: false);
        }

        return row.StoredNumber(column) is null ? Timestamp.Parse(row.Text(column)) : null;
    }

    private void ConvertMoments(List<double> values, List<int> rows, string? unit)
    {
        RejectMixedForms();
        if (unit is null)
        {
            _conversion.RequireUnit("moments");
            return;
        }

        IEnumerable<DateTime> MomentsIn(DateOrder order) => rows.Select(row => _momentByRow[row].In(order)!.Value);

        var chosen = moments.ChooseOrder(order => MomentsIn(order).Select(moment => (double)moment.Ticks));
        if (chosen is not { } dateOrder || rows.Count == 0)
        {
            return;
        }

        var kind = _firstLineWithOffset is null ? DateTimeKind.Unspecified : DateTimeKind.Utc;
        var origin = DateTime.SpecifyKind(MomentsIn(dateOrder).Min(), kind);
        Calendar = new MarketCalendar(origin, Units.Length(unit));
        foreach (var (row, moment) in rows.Zip(MomentsIn(dateOrder)))
        {
            values[row] = Calendar.TimeOf(moment);
        }

        problems.Note(
            header.Location,
            $"Times are the {unit}s since the first arrival, {MarketCalendar.Format(origin)}."
        );
    }

    private void RejectMixedForms()
    {
        if (_firstNumberLine is { } numberLine)
        {
            numbers.Reject(numberLine, "This is a number, but other rows have moments. Write them all in one way.");
        }

        if (_firstLineWithOffset is { } withOffset && _firstLineWithoutOffset is { } withoutOffset)
        {
            numbers.Reject(
                withoutOffset,
                $"This has no offset from UTC, but row {withOffset} has. Give every moment one, or none."
            );
        }
    }
}

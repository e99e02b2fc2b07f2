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
    private bool _areUnixTimes;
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
            if (_firstNumberLine is null && numbers.HasNumber(row) && row.Text(numbers.Heading.Column) is not "0")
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

    /// <summary>The rows whose arrival only stands for "never". Call it after the last row.</summary>
    /// <param name="values">The number in each row.</param>
    public IEnumerable<int> RowsWithPlaceholders(List<double> values)
    {
        var isZeroOne = _momentByRow.Count > 0 || Placeholders.IsZeroOneAmong(values);
        var zeros = Enumerable.Range(0, isZeroOne ? values.Count : 0).Where(row => values[row] == 0);
        var isPlaceholder = Placeholders.Among(_momentByRow.Values.Select(InSomeOrder));
        return zeros.Concat(_momentByRow.Where(row => isPlaceholder(InSomeOrder(row.Value))).Select(row => row.Key));

        static DateTime InSomeOrder(Timestamp moment) => (moment.Dmy ?? moment.Mdy ?? moment.Ymd)!.Value;
    }

    /// <summary>Puts the agents' arrivals into the unit of the durations. Call it after the last row.</summary>
    /// <param name="values">The number in each row, which is replaced.</param>
    /// <param name="unit">That of the durations. Null if nothing states it.</param>
    public void Convert(List<double> values, List<int> agentRows, string? unit)
    {
        if (_momentByRow.Count == 0)
        {
            ReadNumbersAsMoments(values, agentRows);
        }

        if (_momentByRow.Count > 0)
        {
            ConvertMoments(values, agentRows.FindAll(_momentByRow.ContainsKey), unit);
        }
        else
        {
            ConvertNumbers(values, agentRows.ConvertAll(row => values[row]), unit);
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

        return row.StoredNumber(column) is null || header.Options.DateOrder == DateOrder.Ymd
            ? moments.Read(row, column)
            : null;
    }

    /// <summary>Numbers are moments if the user gives the very unit in which they are all dates.</summary>
    private void ReadNumbersAsMoments(List<double> values, List<int> rows)
    {
        var unit = NumberedMoments.FindUnit(rows.Select(row => values[row]));
        var isContradicted = numbers.TimeUnit is { } stated && stated != unit;
        if (unit is null || unit != header.Options.ArrivalUnit || isContradicted)
        {
            return;
        }

        foreach (var row in rows)
        {
            _momentByRow.Add(row, NumberedMoments.ToMoment(values[row], unit));
        }

        _firstNumberLine = null;
        _areUnixTimes = _momentByRow[rows[0]].HasOffset;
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

        var kind = _areUnixTimes || _firstLineWithOffset is not null ? DateTimeKind.Utc : DateTimeKind.Unspecified;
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

    /// <param name="arrivals">Those of the agents' rows.</param>
    private void ConvertNumbers(List<double> values, List<double> arrivals, string? unit)
    {
        var chosen = header.Options.ArrivalUnit;
        if (chosen is not null && numbers.TimeUnit is { } stated && stated != chosen)
        {
            problems.Add(
                header.Location,
                $"The table's arrivals are in {stated}s. Leave out {TableOption.ArrivalUnit.Remedy($"{chosen}s")}."
            );
            return;
        }

        var ownUnit = numbers.TimeUnit ?? chosen;
        if (ownUnit is null && arrivals.Count > 0)
        {
            CheckForDates(arrivals, unit);
        }

        _conversion.Convert(values, ownUnit, unit);
    }

    /// <summary>
    /// Checks for plain arrivals that look like dates or Unix times. It would be wrong to read those in the unit of the
    /// durations, as other plain arrivals are read.
    /// </summary>
    private void CheckForDates(List<double> arrivals, string? unit)
    {
        var option = TableOption.ArrivalUnit;
        var quoted = Wording.Quote(numbers.Heading.Text);
        moments.RejectIfCompactDates(numbers, arrivals, $"give their unit with {option.Remedy()}");

        if (NumberedMoments.FindUnit(arrivals) is not { } likelyUnit)
        {
            return;
        }

        var remedy = option.Remedy($"{likelyUnit}s");
        if (likelyUnit != "day" && unit is not null && unit != likelyUnit)
        {
            problems.Add(
                header.Location,
                $"The numbers in {quoted} look like Unix times, but the durations are in {unit}s. "
                    + $"Give {remedy}, or the unit that they have."
            );
            return;
        }

        var form = likelyUnit == "day" ? "a spreadsheet's dates" : "Unix times";
        problems.Note(header.Location, $"The numbers in {quoted} look like {form}. If they are, give {remedy}.");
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

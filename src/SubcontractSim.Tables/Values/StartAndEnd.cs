using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Rows;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Values;

/// <summary>Two columns whose difference is the duration, as in a job log. Timestamps give hours.</summary>
internal sealed class StartAndEnd(Header header, Moments moments, IncompleteRows incomplete, Problems problems)
{
    private const string Hours = "h";

    // Rows count from 0.
    private readonly List<(int Row, Timestamp Start, Timestamp End)> _timestamps = [];

    public static ColumnRole StartRole { get; } = new("start", []);

    public static ColumnRole EndRole { get; } = new("end", []);

    public NumberColumn Starts { get; } = new(header, header.FindColumn(StartRole)!, ColumnRole.Duration, problems);

    public NumberColumn Ends { get; } = new(header, header.FindColumn(EndRole)!, ColumnRole.Duration, problems);

    /// <summary>
    /// Seconds or milliseconds if the starts are plain Unix times. It is known once the columns are finished.
    /// </summary>
    public string? UnitOfUnixTimes { get; private set; }

    /// <summary>Reads the current row. The difference of two timestamps waits for the order of dates.</summary>
    public void Add(IRowCursor row, int rowIndex)
    {
        if (Starts.IsMissing(row) || Ends.IsMissing(row))
        {
            incomplete.Add(row.Line, Starts.IsMissing(row) ? Starts : Ends);
            Starts.AddMissing();
            Ends.AddMissing();
            return;
        }

        switch (moments.Read(row, Starts.Heading.Column), moments.Read(row, Ends.Heading.Column))
        {
            case ({ } start, { } end):
                AddTimestamps(row, rowIndex, start, end);
                break;
            case (null, null):
                Starts.Add(row);
                Ends.Add(row);
                break;
            case (null, _):
                AddBesideTimestamp(row, Starts, Ends);
                break;
            default:
                AddBesideTimestamp(row, Ends, Starts);
                break;
        }
    }

    /// <summary>Only the cell that is no timestamp is at fault.</summary>
    private void AddBesideTimestamp(IRowCursor row, NumberColumn other, NumberColumn timestamps)
    {
        timestamps.AddMissing();
        if (!other.HasNumber(row))
        {
            other.Add(row);
            return;
        }

        other.AddMissing();
        if (row.Text(other.Heading.Column) is "0")
        {
            incomplete.Add(row.Line, other, Gap.Placeholder);
            return;
        }

        other.Reject(
            row.Line,
            $"This is a number, but {Wording.Quote(timestamps.Heading.Text)} is a moment. Write both in one way."
        );
    }

    private void AddTimestamps(IRowCursor row, int rowIndex, Timestamp start, Timestamp end)
    {
        if (start.HasOffset != end.HasOffset)
        {
            Ends.Reject(
                row.Line,
                "Only one of the start and the end has an offset from UTC. Give both one, or neither."
            );
        }

        moments.Add(start, row, Starts.Heading.Column);
        moments.Add(end, row, Ends.Heading.Column);
        _timestamps.Add((rowIndex, start, end));
        Starts.AddNumber(CellNumber.Unambiguous(0, Hours), row);
        Ends.AddNumber(CellNumber.Unambiguous(double.NaN, Hours), row);
    }

    /// <summary>The duration of each row. Call it after the last row.</summary>
    public List<double> Finish(char? otherColumnsMark, List<TableRow> rows)
    {
        var starts = Starts.Finish(Ends.ProvenDecimalMark ?? otherColumnsMark);
        var ends = Ends.Finish(Starts.ProvenDecimalMark ?? otherColumnsMark);
        if (Starts.TimeUnit is { } startUnit && Ends.TimeUnit is { } endUnit && startUnit != endUnit)
        {
            problems.Add(header.Location, $"Starts are in {startUnit}s, but ends in {endUnit}s. Put both in one unit.");
        }

        List<double> durations = [.. ends.Zip(starts, (end, start) => end - start)];
        moments.RejectIfCompactDates(Starts, starts, "put their unit in the header");
        if (Placeholders.IsZeroOneAmong(starts))
        {
            UnitOfUnixTimes = NumberedMoments.FindUnit(starts.Where(start => start > 0));
            foreach (var (row, _) in starts.Index().Where(start => start.Item == 0))
            {
                incomplete.Add(rows[row].Line, Starts, Gap.Placeholder);
            }
        }

        if (_timestamps.Count > 0 && moments.ChooseOrder(HoursBetweenTimestamps) is { } order)
        {
            foreach (var (timestamps, hours) in _timestamps.Zip(HoursBetweenTimestamps(order)))
            {
                durations[timestamps.Row] = hours;
            }

            FindPlaceholders(order, rows);
            problems.Note(header.Location, "Durations are the hours from start to end. Weights are then per hour.");
        }

        foreach (var (row, _) in durations.Index().Where(duration => duration.Item < 0))
        {
            incomplete.Add(rows[row].Line, Ends, Gap.Backwards);
        }

        return durations;
    }

    private void FindPlaceholders(DateOrder order, List<TableRow> rows)
    {
        var isPlaceholder = Placeholders.Among(_timestamps.Select(row => row.End.In(order)!.Value));
        foreach (var (row, start, end) in _timestamps)
        {
            var neverStarted = isPlaceholder(start.In(order)!.Value);
            if (neverStarted || isPlaceholder(end.In(order)!.Value))
            {
                incomplete.Add(rows[row].Line, neverStarted ? Starts : Ends, Gap.Placeholder);
            }
        }
    }

    private IEnumerable<double> HoursBetweenTimestamps(DateOrder order) =>
        _timestamps.Select(row => (row.End.In(order)!.Value - row.Start.In(order)!.Value).TotalHours);
}

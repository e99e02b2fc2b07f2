using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Values;

/// <summary>Two columns whose difference is the duration, as in a job log. Timestamps give hours.</summary>
internal sealed class StartAndEnd(Header header, Moments moments, Problems problems)
{
    private const string Hours = "h";

    // Rows count from 0.
    private readonly List<(int Row, Timestamp Start, Timestamp End)> _timestamps = [];

    public static ColumnRole StartRole { get; } = new("start", []);

    public static ColumnRole EndRole { get; } = new("end", []);

    public NumberColumn Starts { get; } = new(header, header.FindColumn(StartRole)!, ColumnRole.Duration, problems);

    public NumberColumn Ends { get; } = new(header, header.FindColumn(EndRole)!, ColumnRole.Duration, problems);

    /// <summary>
    /// Reads the current row if both cells are timestamps. Their difference waits for the order of dates.
    /// </summary>
    public bool TryAddTimestamps(IRowCursor row, int rowIndex)
    {
        var startCell = Timestamp.Parse(row.Text(Starts.Heading.Column));
        var endCell = Timestamp.Parse(row.Text(Ends.Heading.Column));
        if (startCell is not { } start || endCell is not { } end)
        {
            return false;
        }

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
        return true;
    }

    /// <summary>The duration of each row. Call it after the last row.</summary>
    public List<double> Finish(char? otherColumnsMark)
    {
        var starts = Starts.Finish(Ends.ProvenDecimalMark ?? otherColumnsMark);
        var ends = Ends.Finish(Starts.ProvenDecimalMark ?? otherColumnsMark);
        if (Starts.TimeUnit is { } startUnit && Ends.TimeUnit is { } endUnit && startUnit != endUnit)
        {
            problems.Add(header.Location, $"Starts are in {startUnit}s, but ends in {endUnit}s. Put both in one unit.");
        }

        List<double> durations = [.. ends.Zip(starts, (end, start) => end - start)];
        if (_timestamps.Count > 0 && moments.ChooseOrder(HoursBetweenTimestamps) is { } order)
        {
            foreach (var (timestamps, hours) in _timestamps.Zip(HoursBetweenTimestamps(order)))
            {
                durations[timestamps.Row] = hours;
            }

            problems.Note(header.Location, "Durations are the hours from start to end. Weights are then per hour.");
        }

        return durations;
    }

    private IEnumerable<double> HoursBetweenTimestamps(DateOrder order) =>
        _timestamps.Select(row => (row.End.In(order)!.Value - row.Start.In(order)!.Value).TotalHours);
}

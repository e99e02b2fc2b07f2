using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>Two columns whose difference is the duration, as in a job log. Timestamps give hours.</summary>
internal sealed class StartAndEnd(Header header, Problems problems)
{
    private const string Hours = "h";

    private bool _hasTimestamps;

    public static ColumnRole StartRole { get; } = new("start", []);

    public static ColumnRole EndRole { get; } = new("end", []);

    public NumberColumn Starts { get; } = new(header, header.FindColumn(StartRole)!, ColumnRole.Duration, problems);

    public NumberColumn Ends { get; } = new(header, header.FindColumn(EndRole)!, ColumnRole.Duration, problems);

    /// <summary>Reads the current row if both cells are timestamps, as a job that starts at 0.</summary>
    public bool TryAddTimestamps(IRowCursor row)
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

        _hasTimestamps = true;
        Starts.AddNumber(CellNumber.Unambiguous(0, Hours), row);
        Ends.AddNumber(CellNumber.Unambiguous((end.Instant - start.Instant).TotalHours, Hours), row);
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

        if (_hasTimestamps)
        {
            problems.Note(header.Location, "Durations are the hours from start to end. Weights are then per hour.");
        }

        return [.. ends.Zip(starts, (end, start) => end - start)];
    }
}

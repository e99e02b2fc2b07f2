using SubcontractSim.Input;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Rows;

namespace SubcontractSim.Tables.Sheets;

/// <summary>A log in the Standard Workload Format: comments that start with ;, and 18 numbers for each job.</summary>
internal static class WorkloadLog
{
    private const char CommentMark = ';';
    private const int StatusColumn = 10;
    private const string JobNumber = "Job number";
    private const string RunTime = "Run time (s)";
    private const string Processors = "Allocated processors";

    private static readonly string[] Columns =
    [
        JobNumber,
        "Submit time (s)",
        "Wait time (s)",
        RunTime,
        Processors,
        "Average CPU time (s)",
        "Used memory (KB)",
        "Requested processors",
        "Requested time (s)",
        "Requested memory (KB)",
        "Status",
        "User ID",
        "Group ID",
        "Executable number",
        "Queue number",
        "Partition number",
        "Preceding job number",
        "Think time (s)",
    ];

    /// <summary>
    /// The text as a log's sheet, or null unless its first row is a job. A file without the .swf extension must also
    /// begin with a comment.
    /// </summary>
    public static Sheet? ToSheet(InputFile file, ArraySegment<byte> text, int lineCount)
    {
        var startsWithComment = text.AsSpan().TrimStart(" \t\r\n"u8).StartsWith((byte)CommentMark);
        if (file.Extension != ".SWF" && !startsWithComment)
        {
            return null;
        }

        IRowCursor Open() => new SpacedRowCursor(text, CommentMark);

        using var row = Open();
        if (!StartsWithJob(row))
        {
            return null;
        }

        return new Sheet(file.Name, Open, PointIsDecimal: true)
        {
            Delimiter = ' ',
            ExpectedRows = lineCount,
            IsWorkloadLog = true,
        };
    }

    /// <summary>The header that the format implies.</summary>
    public static Header HeaderOf(Sheet sheet, TableOptions options)
    {
        var headings = Columns.Select((text, column) => new Heading(column, text));
        return new Header(sheet, Line: 0, [.. headings], WithDefaults(options)) { Width = Columns.Length };
    }

    /// <summary>Whether the row is one part of a job that was interrupted. Another row has the whole job.</summary>
    public static bool IsPartialRun(IRowCursor row) => row.Text(StatusColumn) is "2" or "3" or "4";

    /// <summary>Whether the job failed or was cancelled.</summary>
    public static bool IsUnfinished(IRowCursor row) => row.Text(StatusColumn) is "0" or "5";

    /// <summary>Says how the log was read.</summary>
    public static Message Describe(Header header)
    {
        const string format = "This was read as the Standard Workload Format, whose times are in seconds.";
        var durations = header.FindColumn(header.DurationRole);
        var weights = header.FindColumn(ColumnRole.Weight);
        if (header.Options.HasStarts || durations is null || weights is null)
        {
            return format;
        }

        return $"{format} The durations are {Wording.Quote(durations.Text)}, "
            + $"and the weights are {Wording.Quote(weights.Text)}.";
    }

    /// <summary>
    /// A user who chooses the durations chooses the other columns too, as in any table with no header.
    /// </summary>
    private static TableOptions WithDefaults(TableOptions options)
    {
        if (options.HasStarts || ColumnRole.Duration.ChosenHeader(options) is not null)
        {
            return options;
        }

        var columns = options
            .Columns.SetItem(ColumnRole.Duration.Name, RunTime)
            .SetItem(ColumnRole.Weight.Name, ColumnRole.Weight.ChosenHeader(options) ?? Processors)
            .SetItem(ColumnRole.AgentName.Name, ColumnRole.AgentName.ChosenHeader(options) ?? JobNumber);

        // The format has no rows of totals, so a job that equals the sum of others does so by chance.
        return options with
        {
            Columns = columns,
            SkipTotals = options.SkipTotals ?? false,
        };
    }

    private static bool StartsWithJob(IRowCursor row)
    {
        while (row.MoveNext())
        {
            if (row.Width > 0)
            {
                return row.Width == Columns.Length
                    && Enumerable.Range(0, row.Width).All(column => CellText.IsValue(row.Text(column)));
            }
        }

        return false;
    }
}

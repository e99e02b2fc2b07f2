using System.Buffers;
using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Rows;

/// <summary>Knows the rows that a scheduler's log has beside its jobs. Ask about rows from top to bottom.</summary>
internal sealed class LogRows(Header header)
{
    // Slurm's own spelling. A column such as "Job ID" may number orders 1, 1.1 and 1.2.
    private readonly Heading? _slurmIds = header.Headings.FirstOrDefault(heading =>
        heading.Words is "jobid" or "jobidraw"
    );

    private readonly Heading? _names = header.FindColumn(ColumnRole.AgentName);

    // The id is copied, since a string for each of a million rows would slow the reading.
    private readonly ArrayBufferWriter<char> _latestJob = new();
    private bool _hasMetStep;

    /// <summary>
    /// The jobs of a workload log that failed or were cancelled. They took time, so they are orders too.
    /// </summary>
    public List<int> UnfinishedLines { get; } = [];

    /// <returns>Null if the row is a job.</returns>
    public RowNote? ReasonToLeaveOut(IRowCursor row)
    {
        if (!header.Sheet.IsWorkloadLog)
        {
            return IsJobStep(row) ? RowNote.JobStep : null;
        }

        if (WorkloadLog.IsUnfinished(row))
        {
            UnfinishedLines.Add(row.Line);
        }

        return WorkloadLog.IsPartialRun(row) ? RowNote.PartialRun : null;
    }

    /// <summary>
    /// A step such as 501.batch follows its job 501. Without that job, 501.0 is a job of HTCondor's. Under a header
    /// that is not Slurm's, numbered steps count only once a step with one of Slurm's names has been met.
    /// </summary>
    private bool IsJobStep(IRowCursor row)
    {
        if ((_slurmIds ?? _names) is not { } ids)
        {
            return false;
        }

        var id = row.Text(ids.Column);
        var latest = _latestJob.WrittenSpan;
        var isSlurms = _slurmIds is not null || _hasMetStep || id.EndsWith(".batch") || id.EndsWith(".extern");

        // In columns of a fixed width, sacct cuts a long id short and ends it with a plus.
        var extendsLatestJob = latest.Length > 0 && id.StartsWith(latest) && id[latest.Length..] is ['.', ..] or ['+'];
        if (isSlurms && extendsLatestJob)
        {
            _hasMetStep = true;
            return true;
        }

        _latestJob.ResetWrittenCount();
        _latestJob.Write(id);
        return false;
    }
}

using static System.FormattableString;

namespace SubcontractSim.Scheduling;

/// <summary>Checks a schedule against the model's rules. It assumes nothing about how the schedule was made.</summary>
public static class Feasibility
{
    /// <summary>One sentence for each breach of a rule, and none when the schedule is feasible.</summary>
    public static IReadOnlyList<string> Violations(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return
        [
            .. PiecesSitOnRealProcessors(schedule),
            .. PiecesRunForwardFromTimeZero(schedule),
            .. EachJobHasAtMostOnePiece(schedule),
            .. AProcessorRunsOnePieceAtATime(schedule),
            .. PiecesEndWhileThePrivateProcessorRuns(schedule),
        ];
    }

    private static IEnumerable<string> PiecesSitOnRealProcessors(Schedule schedule) =>
        from piece in schedule.Pieces
        where piece.Processor < 1 || piece.Processor > schedule.Instance.Processors
        select Invariant($"Job {piece.Job} is on processor {piece.Processor}, which does not exist.");

    private static IEnumerable<string> PiecesRunForwardFromTimeZero(Schedule schedule) =>
        from piece in schedule.Pieces
        where !(piece.Start >= 0 && piece.End >= piece.Start)
        select Invariant($"Job {piece.Job} runs from {piece.Start} to {piece.End}, which is no span of time.");

    private static IEnumerable<string> EachJobHasAtMostOnePiece(Schedule schedule) =>
        from job in schedule.Pieces.CountBy(piece => piece.Job)
        where job.Value > 1
        select Invariant($"Job {job.Key} has {job.Value} pieces.");

    private static IEnumerable<string> AProcessorRunsOnePieceAtATime(Schedule schedule) =>
        from processor in schedule.Pieces.OrderBy(piece => (piece.Start, piece.End)).GroupBy(piece => piece.Processor)
        from pair in processor.Zip(processor.Skip(1))
        where pair.Second.Start < pair.First.End
        select Invariant($"Jobs {pair.First.Job} and {pair.Second.Job} overlap on their processor.");

    // The private processor starts at time 0 and does all the work that the piece does not.
    private static IEnumerable<string> PiecesEndWhileThePrivateProcessorRuns(Schedule schedule) =>
        from piece in schedule.Pieces
        let duration = schedule.Instance.Jobs[piece.Job].Duration
        let privateEnd = duration - piece.Speedup
        where piece.End > privateEnd + (Tolerance.Rounding * duration)
        select Invariant($"Job {piece.Job} runs until {piece.End}, but its private processor stops at {privateEnd}.");
}

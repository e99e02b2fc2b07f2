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

    // The test is negated so that a start or an end of NaN breaks the rule too.
    private static IEnumerable<string> PiecesRunForwardFromTimeZero(Schedule schedule) =>
        from piece in schedule.Pieces
        where !(piece.Start >= 0 && piece.End >= piece.Start)
        select Invariant($"Job {piece.Job} runs from {piece.Start} to {piece.End}, which is no span of time.");

    private static IEnumerable<string> EachJobHasAtMostOnePiece(Schedule schedule) =>
        from piecesPerJob in schedule.Pieces.CountBy(piece => piece.Job)
        let job = piecesPerJob.Key
        let count = piecesPerJob.Value
        where count > 1
        select Invariant($"Job {job} has {count} pieces.");

    private static IEnumerable<string> AProcessorRunsOnePieceAtATime(Schedule schedule)
    {
        var inTimeOrder = schedule.Pieces.OrderBy(piece => (piece.Start, piece.End));
        foreach (var pieces in inTimeOrder.GroupBy(piece => piece.Processor))
        {
            foreach (var (earlier, later) in pieces.Zip(pieces.Skip(1)))
            {
                if (later.Start < earlier.End)
                {
                    yield return Invariant($"Jobs {earlier.Job} and {later.Job} overlap on their processor.");
                }
            }
        }
    }

    // The private processor starts at time 0 and does all the work that the piece does not.
    private static IEnumerable<string> PiecesEndWhileThePrivateProcessorRuns(Schedule schedule) =>
        from piece in schedule.Pieces
        let duration = schedule.Instance.Jobs[piece.Job].Duration
        let privateEnd = duration - piece.Speedup
        where piece.End > privateEnd + (Tolerance.Rounding * duration)
        select Invariant($"Job {piece.Job} runs until {piece.End}, but its private processor stops at {privateEnd}.");
}

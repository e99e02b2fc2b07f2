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
            .. PiecesRunAtTheProcessorsSpeed(schedule),
            .. EachPieceFollowsItsSetup(schedule),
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

    private static IEnumerable<string> PiecesRunAtTheProcessorsSpeed(Schedule schedule) =>
        from piece in schedule.Pieces
        let speed = schedule.Instance.Terms.Speed
        where piece.Speed != speed
        select Invariant($"Job {piece.Job} runs at speed {piece.Speed}, but its processor's is {speed}.");

    // A piece that starts before its processor is free breaks another rule, and is not reported twice.
    private static IEnumerable<string> EachPieceFollowsItsSetup(Schedule schedule)
    {
        var setup = schedule.Instance.Terms.Setup;
        var freeAt = new Dictionary<int, double>();
        foreach (var piece in schedule.Pieces.OrderBy(piece => (piece.Start, piece.End)))
        {
            var free = freeAt.GetValueOrDefault(piece.Processor);
            var ready = free + setup;
            if (piece.Start >= free && piece.Start < ready * (1 - Tolerance.Rounding))
            {
                yield return Invariant($"Job {piece.Job} starts at {piece.Start}, but its set-up lasts until {ready}.");
            }

            freeAt[piece.Processor] = piece.End;
        }
    }
}

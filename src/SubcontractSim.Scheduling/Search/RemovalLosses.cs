namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// What a schedule loses when a job is taken out and nothing takes its place: s·(w′ − q/v) − q·σ − K′.
/// </summary>
internal static class RemovalLosses
{
    /// <summary>
    /// The loss of each job, in queue order. The margin w′ − q/v is carried from the end of each sequence, and not
    /// found by subtracting q, so that it keeps its digits in a long row of equal weights.
    /// </summary>
    public static double[] ForEachJob(Schedule schedule)
    {
        var jobs = schedule.Instance.Jobs;
        var terms = schedule.Instance.Terms;
        var losses = new double[jobs.Count];
        var nextWeights = new double[schedule.Instance.Processors + 1];
        var nextMargins = new double[schedule.Instance.Processors + 1];
        foreach (var piece in schedule.Pieces.Reverse())
        {
            var weight = terms.NetWeight(jobs[piece.Job].Weight);
            var carried = terms.Share * nextMargins[piece.Processor];
            var price = terms.Speed * (nextWeights[piece.Processor] - carried);
            var margin = weight - nextWeights[piece.Processor] + carried;
            losses[piece.Job] = Math.Max(0, (piece.Speedup * margin) - (price * terms.Setup) - terms.NetPieceCost);
            nextWeights[piece.Processor] = weight;
            nextMargins[piece.Processor] = margin;
        }

        return losses;
    }
}

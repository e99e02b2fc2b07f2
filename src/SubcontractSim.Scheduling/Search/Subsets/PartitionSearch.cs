namespace SubcontractSim.Scheduling.Search.Subsets;

/// <summary>
/// Finds the optimum on several processors, for few jobs. Processors do not affect each other, so it solves every
/// subset of the jobs on one processor, and then finds the best way to deal the jobs into subsets.
/// </summary>
internal static class PartitionSearch
{
    public const string Name = "partition-search";

    /// <summary>The work grows as 3^n.</summary>
    public const int MaxJobs = 14;

    public static void Run(Incumbent best, Effort effort)
    {
        var model = best.Instance.Model;
        var jobs = Array.FindAll(best.Instance.Sorted, model.CanPay);
        if (jobs.Length > MaxJobs)
        {
            return;
        }

        var usefulProcessors = Math.Min(best.Instance.Processors, jobs.Length);
        var tieMargin = best.Instance.TieMargin;
        var partitions = best.Instance.Terms.HasIdealPieces
            ? SolveIdealSubsets(new SubsetSearch(jobs, effort), usefulProcessors, tieMargin)
            : SolveSubsets(new SubsetProgram(jobs, model, tieMargin), usefulProcessors, tieMargin, effort);
        if (partitions is null)
        {
            return;
        }

        best.Offer(ScheduleBuilder.FromSequences(best.Instance, partitions.BestSequences()), Name);
        best.MarkProved(Name);
    }

    /// <returns>Null if the effort ran out.</returns>
    private static Partitions? SolveSubsets(SubsetProgram program, int processors, double tieMargin, Effort effort) =>
        program.Solve(effort) is { } optima ? new Partitions(optima, processors, tieMargin) : null;

    /// <summary>
    /// A set may have several optima, and may have inherited its optimum from a larger set. The sets in the best
    /// partitions are therefore searched on their own, so that the schedule does not depend on which larger set was
    /// solved first.
    /// </summary>
    /// <returns>Null if the effort ran out.</returns>
    private static Partitions? SolveIdealSubsets(SubsetSearch search, int processors, double tieMargin)
    {
        if (search.SolveAll() is not { } optima)
        {
            return null;
        }

        var partitions = new Partitions(optima, processors, tieMargin);
        foreach (var set in partitions.SetsOfTheBest())
        {
            if (search.Solve(set) is not { } optimum)
            {
                return null;
            }

            partitions.Replace(set, optimum);
        }

        return partitions;
    }
}

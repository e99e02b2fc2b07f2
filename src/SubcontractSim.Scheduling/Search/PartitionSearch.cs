namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// Finds the optimum on several processors, for few jobs. Processors do not affect each other, so it solves every
/// subset of the jobs on one processor, and then finds the best way to deal the jobs into subsets.
/// A set of jobs is an integer whose bit i stands for job i.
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

        var optima = best.Instance.Terms.HasIdealPieces
            ? SolveEverySubset(jobs, effort)
            : new SubsetProgram(jobs, model).Solve(effort);
        if (optima is null)
        {
            return;
        }

        var usefulProcessors = Math.Min(best.Instance.Processors, jobs.Length);
        var sequences = BestPartition(optima, usefulProcessors);
        best.Offer(ScheduleBuilder.FromSequences(best.Instance, sequences), Name);
        best.MarkProved(Name);
    }

    /// <returns>The optimum of each set of jobs on one processor, or null if the effort ran out.</returns>
    private static SubsetOptimum[]? SolveEverySubset(Candidate[] jobs, Effort effort)
    {
        var optima = new SubsetOptimum[1 << jobs.Length];
        for (var set = 0; set < optima.Length; set++)
        {
            var search = new LabelSearch(JobsInSet(jobs, set));
            var finished = search.Run(effort);
            if (!finished)
            {
                return null;
            }

            optima[set] = new SubsetOptimum(search.BestPayoff, search.BestSequence);
        }

        return optima;
    }

    private static Candidate[] JobsInSet(Candidate[] jobs, int set) =>
        [.. jobs.Where((_, bit) => (set & (1 << bit)) != 0)];

    /// <summary>One sequence for each processor, which together earn the most.</summary>
    private static List<IEnumerable<Candidate>> BestPartition(SubsetOptimum[] optima, int processors)
    {
        var payoffsOnOne = Array.ConvertAll(optima, optimum => optimum.Payoff);

        // payoffs[k][set] is the most that k + 1 processors earn from a set of jobs.
        List<double[]> payoffs = [payoffsOnOne];
        while (payoffs.Count < processors - 1)
        {
            payoffs.Add(PayoffsWithOneMoreProcessor(payoffsOnOne, payoffs[^1]));
        }

        // Each processor in turn takes its best share, and the last takes what is left.
        var sequences = new List<IEnumerable<Candidate>>();
        var unassigned = optima.Length - 1; // The set of all jobs.
        for (var k = payoffs.Count - 1; k >= 0; k--)
        {
            var ownSet = BestSplit(unassigned, payoffsOnOne, payoffs[k]).OwnSet;
            sequences.Add(optima[ownSet].Sequence);
            unassigned &= ~ownSet;
        }

        sequences.Add(optima[unassigned].Sequence);
        return sequences;
    }

    private static double[] PayoffsWithOneMoreProcessor(double[] payoffsOnOne, double[] payoffsOnOthers)
    {
        var payoffs = new double[payoffsOnOne.Length];
        for (var set = 0; set < payoffs.Length; set++)
        {
            payoffs[set] = BestSplit(set, payoffsOnOne, payoffsOnOthers).Payoff;
        }

        return payoffs;
    }

    /// <summary>The best way to share a set of jobs between one processor and the others.</summary>
    private static Split BestSplit(int set, double[] payoffsOnOne, double[] payoffsOnOthers)
    {
        // The processors are alike, so the one being filled may be taken to hold the job of the set's lowest bit.
        var lowestBit = set & -set;
        var rest = set ^ lowestBit;
        var best = new Split(lowestBit, payoffsOnOne[lowestBit] + payoffsOnOthers[rest]);

        // Visits every subset of the rest that is not empty.
        for (var subset = rest; subset > 0; subset = (subset - 1) & rest)
        {
            var ownSet = lowestBit | subset;
            var payoff = payoffsOnOne[ownSet] + payoffsOnOthers[rest ^ subset];
            if (payoff > best.Payoff)
            {
                best = new Split(ownSet, payoff);
            }
        }

        return best;
    }

    /// <summary>The jobs that one processor takes from a set, and what all the processors then earn from it.</summary>
    private readonly record struct Split(int OwnSet, double Payoff);
}

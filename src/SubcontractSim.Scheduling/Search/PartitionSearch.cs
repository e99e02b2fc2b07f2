namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// Finds the optimum on several processors, for few jobs. Processors do not affect each other, so it solves every
/// subset of the jobs on one processor, and then finds the best way to deal the jobs into subsets.
/// </summary>
internal static class PartitionSearch
{
    public const string Name = "partition-search";

    /// <summary>The work grows as 3^n.</summary>
    public const int MostJobs = 14;

    public static void Run(Incumbent best, Effort effort)
    {
        var jobs = Array.FindAll(best.Instance.Sorted, job => job.Weight > 0);
        if (jobs.Length > MostJobs || SolveEverySubset(jobs, effort) is not { } alone)
        {
            return;
        }

        // payoffs[k][set] is the most that k + 1 processors earn from a set of jobs.
        List<double[]> payoffs = [Array.ConvertAll(alone, subset => subset.Payoff)];
        while (payoffs.Count < Math.Min(best.Instance.Processors, jobs.Length) - 1)
        {
            payoffs.Add([
                .. Enumerable.Range(0, alone.Length).Select(set => Split(set, payoffs[0], payoffs[^1]).Payoff),
            ]);
        }

        var sequences = new List<IEnumerable<Candidate>>();
        var left = alone.Length - 1;
        for (var others = payoffs.Count - 1; others >= 0; others--)
        {
            var own = Split(left, payoffs[0], payoffs[others]).Own;
            sequences.Add(alone[own].Sequence);
            left &= ~own;
        }

        best.Offer(ScheduleBuilder.Of(best.Instance, [.. sequences, alone[left].Sequence]), Name);
        best.Prove(Name);
    }

    /// <returns>The optimum of each set of jobs, indexed by its bits, or null if the effort ran out.</returns>
    private static (double Payoff, IEnumerable<Candidate> Sequence)[]? SolveEverySubset(Candidate[] jobs, Effort effort)
    {
        var optima = new (double, IEnumerable<Candidate>)[1 << jobs.Length];
        for (var set = 0; set < optima.Length; set++)
        {
            var search = new LabelSearch([.. jobs.Where((_, bit) => (set & (1 << bit)) != 0)]);
            if (!search.Run(effort))
            {
                return null;
            }

            optima[set] = (search.BestPayoff, search.BestSequence);
        }

        return optima;
    }

    // The processors are alike, so the one being filled may be taken to hold the set's lowest job.
    private static (int Own, double Payoff) Split(int set, double[] alone, double[] others)
    {
        var lowest = set & -set;
        var rest = set ^ lowest;
        var best = (Own: lowest, Payoff: alone[lowest] + others[rest]);
        for (var more = rest; more > 0; more = (more - 1) & rest)
        {
            var payoff = alone[lowest | more] + others[rest ^ more];
            if (payoff > best.Payoff)
            {
                best = (lowest | more, payoff);
            }
        }

        return best;
    }
}

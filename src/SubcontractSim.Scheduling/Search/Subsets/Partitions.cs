namespace SubcontractSim.Scheduling.Search.Subsets;

/// <summary>
/// The ways to deal a few jobs among processors, given the optimum of each set of jobs on one.
/// A set of jobs is an integer whose bit i stands for job i.
/// </summary>
internal sealed class Partitions(SubsetOptimum[] optima, int processors, double tieMargin)
{
    private List<double[]>? _payoffs;

    private int AllJobs => optima.Length - 1;

    /// <summary>At [k][set], the most that k + 1 processors earn from a set of jobs.</summary>
    private List<double[]> Payoffs => _payoffs ??= FindPayoffs();

    /// <summary>
    /// The sets of jobs that some processor runs in a best partition, or in a partition within rounding of the best.
    /// </summary>
    public List<int> SetsOfTheBest()
    {
        var onOne = Payoffs[0];
        var onOthers = Payoffs[^1];
        var least = BestSplit(AllJobs, onOne, onOthers).Payoff * (1 - Tolerance.Optimal);
        return [.. Enumerable.Range(0, optima.Length).Where(set => onOne[set] + onOthers[AllJobs ^ set] >= least)];
    }

    public void Replace(int set, SubsetOptimum optimum)
    {
        if (optimum.Payoff != optima[set].Payoff)
        {
            _payoffs = null;
        }

        optima[set] = optimum;
    }

    /// <summary>One sequence for each processor, which together earn the most.</summary>
    public List<IEnumerable<Candidate>> BestSequences()
    {
        // Each processor in turn takes its best share, and the last takes what is left.
        var sequences = new List<IEnumerable<Candidate>>();
        var unassigned = AllJobs;
        for (var k = Payoffs.Count - 1; k >= 0; k--)
        {
            var ownSet = BestSplit(unassigned, Payoffs[0], Payoffs[k]).OwnSet;
            sequences.Add(optima[ownSet].Sequence);
            unassigned &= ~ownSet;
        }

        sequences.Add(optima[unassigned].Sequence);
        return sequences;
    }

    private List<double[]> FindPayoffs()
    {
        List<double[]> payoffs = [Array.ConvertAll(optima, optimum => optimum.Payoff)];
        while (payoffs.Count < processors - 1)
        {
            payoffs.Add(PayoffsWithOneMoreProcessor(payoffs[0], payoffs[^1]));
        }

        return payoffs;
    }

    private double[] PayoffsWithOneMoreProcessor(double[] payoffsOnOne, double[] payoffsOnOthers)
    {
        var payoffs = new double[payoffsOnOne.Length];
        for (var set = 0; set < payoffs.Length; set++)
        {
            payoffs[set] = BestSplit(set, payoffsOnOne, payoffsOnOthers).Payoff;
        }

        return payoffs;
    }

    /// <summary>The best way to share a set of jobs between one processor and the others.</summary>
    private Split BestSplit(int set, double[] payoffsOnOne, double[] payoffsOnOthers)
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
            if (payoff > best.Payoff + tieMargin)
            {
                best = new Split(ownSet, payoff);
            }
        }

        return best;
    }

    /// <summary>The jobs that one processor takes from a set, and what all the processors then earn from it.</summary>
    private readonly record struct Split(int OwnSet, double Payoff);
}

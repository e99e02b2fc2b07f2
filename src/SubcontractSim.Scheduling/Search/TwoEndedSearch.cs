namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// Finds the optimum on one processor by branch and bound, fixing the first job, then the last, then the second, and
/// so on. Putting a job first leaves the same problem with half its duration taken off every other. A sequence read
/// backwards, with durations and weights exchanged, earns the same. So one step serves both ends: fix the first job,
/// and mirror what is left.
/// </summary>
internal sealed class TwoEndedSearch
{
    public const string Name = "two-ended-search";

    // Every node copies and bounds all its jobs, so past this the search cannot get anywhere.
    private const int MostJobs = 1000;

    private readonly Stack<Branch> _open = new();
    private Node? _root;

    public TwoEndedSearch(Candidate[] sorted) =>
        _root = sorted.Length <= MostJobs ? new Node(sorted, Earned: 0, Origin: null) : null;

    public bool CanAdvance => _root is not null || _open.Count > 0;

    /// <summary>Searches on, improving the incumbent, and proves it when no branch is left.</summary>
    public void Advance(Incumbent best, Effort effort)
    {
        while (CanAdvance && !best.IsProved && !effort.IsSpent)
        {
            if (NextNode(best) is { } node)
            {
                if (node.Earned > best.Payoff)
                {
                    best.Offer(ScheduleBuilder.Of(best.Instance, node.Sequence()), Name);
                }

                Expand(node, effort);
            }

            if (!CanAdvance)
            {
                best.Prove(Name);
            }
        }
    }

    /// <summary>The bound rule: a branch whose level bound does not beat the incumbent holds nothing better.</summary>
    private Node? NextNode(Incumbent best)
    {
        if (_root is { } root)
        {
            _root = null;
            return root;
        }

        var branch = _open.Pop();
        if (best.IsAsGoodAs(branch.Bound))
        {
            return null;
        }

        var rest = branch.From.Without(branch.First);
        var mirrored = Array.ConvertAll(rest, job => new Candidate(job.Job, job.Weight, job.Duration));
        Array.Sort(mirrored);
        return new Node(mirrored, branch.From.Earned + branch.First.GainAt(0, 0), branch);
    }

    private void Expand(Node node, Effort effort)
    {
        var branches = new List<Branch>();
        foreach (var first in PossibleFirstJobs(node.Jobs))
        {
            var rest = node.Without(first);
            branches.Add(new Branch(node, first, node.Earned + first.GainAt(0, 0) + Bounds.Level(rest, 1)));
            effort.Spend(20 + (rest.Length * (4 + (Math.Min(rest.Length, 56) / 4))));
        }

        effort.Spend(50 + (20 * node.Jobs.Length));
        foreach (var branch in branches.OrderBy(branch => branch.Bound))
        {
            _open.Push(branch);
        }
    }

    /// <summary>
    /// By the staircase rule the first job outweighs all that sort before it. By the worth rule it also outweighs
    /// the price of the whole sequence, which the price rule bounds from below.
    /// </summary>
    private static IEnumerable<Candidate> PossibleFirstJobs(Candidate[] sorted)
    {
        var weights = Array.ConvertAll(sorted, job => job.Weight);
        Array.Sort(weights);
        Array.Reverse(weights);
        var toBeat = PriceRange.AllowedBy(weights, 0).Low;
        foreach (var job in sorted)
        {
            if (job.Weight > toBeat)
            {
                toBeat = job.Weight;
                yield return job;
            }
        }
    }

    private sealed record Branch(Node From, Candidate First, double Bound);

    /// <summary>The problem that is left between the fixed ends. It is mirrored at every other depth.</summary>
    private sealed record Node(Candidate[] Jobs, double Earned, Branch? Origin)
    {
        /// <summary>The jobs that are unfinished after the first one, timed from then.</summary>
        public Candidate[] Without(Candidate first)
        {
            var time = first.Duration / 2;
            var rest = new List<Candidate>(Jobs.Length);
            foreach (var job in Jobs)
            {
                if (job.Duration > time && job.Job != first.Job)
                {
                    rest.Add(job with { Duration = job.Duration - time });
                }
            }

            return [.. rest];
        }

        /// <summary>The fixed jobs in the order in which they run.</summary>
        public List<Candidate> Sequence()
        {
            var sequence = new List<Candidate>();
            for (var branch = Origin; branch is not null; branch = branch.From.Origin)
            {
                sequence.Add(branch.First); // Last of the mirrored sequence, so first once it is turned back.
                sequence.Reverse();
            }

            return sequence;
        }
    }
}

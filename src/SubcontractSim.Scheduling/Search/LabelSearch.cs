using System.Runtime.InteropServices;

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// Finds the optimum on one processor by growing sequences from the front. It keeps a start of a sequence only while
/// some price of delay could make it part of an optimum. See docs/algorithms.md for the argument in full.
/// </summary>
internal sealed class LabelSearch
{
    public const string Name = "label-search";

    // Well above the relative error of a label's time, and well below the margin.
    private const double TimeError = 1e-14;

    private const long MemoryLimit = 250_000_000;
    private const int WorkPerState = 100;
    private const int WorkPerLabel = 12;
    private const int WorkPerExtension = 60;

    private readonly Candidate[] _jobs;
    private readonly RemainingJobs _remaining;
    private readonly StateQueue _queue = new();
    private readonly List<Step> _steps = [];
    private readonly List<int> _nextState = [];

    // A rule drops a price only if breaking it loses more than this, so rounding cannot drop the optimum.
    private readonly double _margin;
    private Label _best = new(0, 0, PriceRange.Any, Step.Start);

    public LabelSearch(Candidate[] sorted)
    {
        _jobs = sorted;
        _remaining = new RemainingJobs(sorted);
        foreach (var job in sorted)
        {
            _margin = Math.Max(_margin, Tolerance.Rounding * job.GainAt(0, 0));
        }

        _queue.Add([0], _best);
    }

    public bool CanAdvance => _queue.Bytes + (16L * _steps.Count) < MemoryLimit;

    /// <summary>The best sequence met so far, which is optimal once <see cref="Run"/> has returned true.</summary>
    public IEnumerable<Candidate> BestSequence
    {
        get
        {
            var sequence = new Stack<Candidate>();
            for (var step = _best.Step; step != Step.Start; step = _steps[step.Previous])
            {
                sequence.Push(_jobs[step.Position]);
            }

            return sequence;
        }
    }

    public double BestPayoff => _best.Payoff;

    /// <summary>Searches on, and hands what it has found to the incumbent.</summary>
    public void Advance(Incumbent best, Effort effort)
    {
        if (best.IsProved)
        {
            return;
        }

        var finished = Run(effort);
        best.Offer(ScheduleBuilder.Of(best.Instance, BestSequence), Name);
        if (finished)
        {
            best.Prove(Name);
        }
    }

    /// <returns>Whether every state has been visited.</returns>
    public bool Run(Effort effort)
    {
        while (!effort.IsSpent && CanAdvance)
        {
            if (!_queue.TryTake(out var state, out var labels))
            {
                return true;
            }

            _remaining.Enter(state);
            effort.Spend(WorkPerState + (2L * state.Length) + (WorkPerLabel * labels.Count));
            UpperHull.Keep(labels, _margin);
            var allowed = _remaining.AllowedPrices();
            foreach (var label in labels)
            {
                var prices = label.Prices.AtLeast(allowed.Low).AtMost(allowed.High);
                if (!prices.IsEmpty)
                {
                    effort.Spend(Extend(label with { Prices = prices }));
                }
            }
        }

        return false;
    }

    /// <summary>Queues the label followed by each job that could come next, and returns the work that took.</summary>
    private long Extend(Label label)
    {
        var previous = _steps.Count;
        _steps.Add(label.Step);
        var (prices, work) = (label.Prices, 0L);
        var expiring = _remaining.Shortest;
        for (var next = _remaining.Shortest; next != _remaining.End; next = _remaining.NextOnStaircase(next), work++)
        {
            var job = _jobs[next];
            var end = (label.Time + job.Duration) / 2;
            for (; expiring != next && _jobs[expiring].Duration <= end; expiring = _remaining.NextOnStaircase(expiring))
            {
                prices = LeavingOut(_jobs[expiring], label.Time, prices);
            }

            if (prices.IsEmpty || job.Weight > 2 * prices.High)
            {
                break; // Later jobs of the staircase are heavier still, and let more jobs expire.
            }

            var after = Running(job, label.Time, prices);
            if (!after.IsEmpty)
            {
                var payoff = label.Payoff + (job.Weight * (end - label.Time));
                Queue(new Label(end, payoff, after, new Step(next, previous)));
                work += WorkPerExtension + _nextState.Count;
            }
        }

        return work;
    }

    /// <summary>The expiry rule. A job that is never run must not gain by insertion here, so w ≤ q.</summary>
    private PriceRange LeavingOut(Candidate job, double time, PriceRange prices) =>
        prices.AtLeast(job.Weight - Slack(job, time));

    /// <summary>The worth rule. A job that is run must not gain by removal, so q ≤ w at the cut after it.</summary>
    private PriceRange Running(Candidate job, double time, PriceRange prices) =>
        prices.After(job.Weight).AtLeast(0).AtMost(job.Weight + Slack(job, time));

    // The difference between weight and price at which the job's gain equals the margin.
    private double Slack(Candidate job, double time) => 2 * _margin / (job.Duration - time);

    private void Queue(Label label)
    {
        if (label.Payoff > _best.Payoff)
        {
            _best = label;
        }

        // The photo-finish rule. When a job ends within rounding of now, the rules may have counted on it either way.
        // It has nothing to gain, so it is taken as finished, and the label starts again with every price.
        var shortest = _remaining.FirstLongerThan(label.Time * (1 + TimeError));
        if (shortest > 0 && _jobs[shortest - 1].Duration >= label.Time * (1 - TimeError))
        {
            label = label with { Prices = PriceRange.Any };
        }

        _remaining.StateAfter(label.Step.Position, shortest, _nextState);
        if (_nextState[0] != _remaining.End)
        {
            _queue.Add(CollectionsMarshal.AsSpan(_nextState), label);
        }
    }
}

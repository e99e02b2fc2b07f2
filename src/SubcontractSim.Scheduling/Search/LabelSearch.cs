using System.Runtime.InteropServices;

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// Finds the optimum on one processor by growing sequences from the front. It keeps the start of a sequence only while
/// some price of delay could make that start part of an optimum.
/// </summary>
/// <remarks>
/// <para>
/// A state is a set of remaining jobs. A label is one way to reach a state: its time t, its payoff, and its range of
/// prices q. Each state is visited after all the states that lead to it, and each label is extended by every job on the
/// staircase. Running a job maps the range by q ← 2q − w, and the rules then narrow it. A label with an empty range is
/// dropped. When no state is left, the best label met is optimal.
/// </para>
/// <para>
/// The jobs after a cut earn A − q·t for some constant A, so inserting a job at the cut gains (p − t)(w − q)/2. The
/// rules describe an optimum with the fewest jobs, in which identical jobs keep their queue order.
/// </para>
/// <para>
/// The worth rule: a job that runs has w above q at the cut after it, or leaving the job out would lose nothing. So t
/// rises and q falls along an optimum. This also makes A − q·t safe to use. If the jobs after a cut start so late that
/// one of them has finished, skipping that job only gains, so they still earn at least A − q·t.
/// </para>
/// <para>
/// The expiry rule: a job that never runs has w ≤ q at every cut where it remains, or inserting it there would gain.
/// </para>
/// <para>
/// The other rules are the staircase rule (<see cref="RemainingJobs.NextOnStaircase"/>), the price rule
/// (<see cref="PriceRange.AllowedBy"/>), the floor rule (<see cref="PriceFloors"/>), the exchange rule
/// (<see cref="ExchangeRule"/>) and the hull rule (<see cref="UpperHull"/>).
/// </para>
/// </remarks>
internal sealed class LabelSearch
{
    public const string Name = "label-search";

    // Well above the relative error of a label's time, and well below the margin.
    private const double TimeError = 1e-14;

    private const long MemoryLimitBytes = 250_000_000;
    private const long BytesPerStep = 16;

    // What each operation counts against the work limit.
    private const int WorkPerState = 100;
    private const long WorkPerStateEntry = 2;
    private const int WorkPerLabel = 12;
    private const int WorkPerExtension = 60;

    private readonly Candidate[] _jobs;
    private readonly RemainingJobs _remaining;
    private readonly PriceFloors _floors;
    private readonly ExchangeRule _exchangeRule;
    private readonly StateQueue _queue = new();
    private readonly List<Step> _steps = [];
    private readonly List<int> _nextState = [];

    // A rule drops a price only if breaking it loses more than this, so rounding cannot drop the optimum.
    private readonly double _margin;
    private Label _best = new(Time: 0, Payoff: 0, PriceRange.Any, Step.Start, StepsSinceReset: 0);
    private bool _hasEndedSequence;
    private bool _hasMetHighFloors;

    public LabelSearch(Candidate[] sorted)
    {
        _jobs = sorted;
        _remaining = new RemainingJobs(sorted);
        foreach (var job in sorted)
        {
            _margin = Math.Max(_margin, Tolerance.Rounding * job.PayoffAlone);
        }

        _floors = new PriceFloors(sorted, _remaining);
        _exchangeRule = new ExchangeRule(sorted, _remaining, _floors, _steps, _margin);

        // At the start the shortest remaining job is the first, and no job is used.
        _queue.Add(state: [0], _best);
    }

    /// <summary>Whether the floor and exchange rules apply. They read jobs that the other rules ignore.</summary>
    public bool UsesFloorsAndExchanges { get; init; } = true;

    public bool CanAdvance => _queue.Bytes + (BytesPerStep * _steps.Count) < MemoryLimitBytes;

    /// <summary>The best sequence met so far, which is optimal once <see cref="Run"/> has returned true.</summary>
    public IEnumerable<Candidate> BestSequence => SequenceUpTo(_best.Step);

    public double BestPayoff => _best.Payoff;

    /// <summary>Whether the job at a position has remained in every state that was visited.</summary>
    public bool HasAlwaysRemained(int position) => _remaining.HasAlwaysRemained(position);

    /// <summary>
    /// The longest start that all the waiting labels extend. The result is null if no label waits, or if some sequence
    /// has ended, since the ended sequence may be the optimum.
    /// </summary>
    public Candidate[]? SharedStart()
    {
        var ancestors = new SortedSet<int>(_queue.Labels.Select(label => label.Step.Previous));
        if (_hasEndedSequence || ancestors.Count == 0)
        {
            return null;
        }

        // A step is recorded after its predecessor, so the latest step is never an ancestor of the others.
        while (ancestors.Count > 1)
        {
            var latest = ancestors.Max;
            ancestors.Remove(latest);
            ancestors.Add(_steps[latest].Previous);
        }

        return ancestors.Min < 0 ? [] : [.. SequenceUpTo(_steps[ancestors.Min])];
    }

    /// <summary>Continues the search, and offers what it has found to the incumbent.</summary>
    public void Advance(Incumbent best, Effort effort)
    {
        if (best.IsProved)
        {
            return;
        }

        var finished = Run(effort);
        best.Offer(ScheduleBuilder.FromSequences(best.Instance, BestSequence), Name);
        if (finished)
        {
            best.MarkProved(Name);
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
            effort.Spend(WorkPerState + (WorkPerStateEntry * state.Length) + (WorkPerLabel * labels.Count));
            UpperHull.Prune(labels, _margin);
            var allowed = _remaining.AllowedPrices();

            // While no other state waits, the floor and exchange rules cost more than they save. They also stay off
            // until some floor is high. Where weights equal durations, the floors are 0 and a sequence ties with its
            // reverse, and the rules would change which of the two is met first.
            var prunesFurther = UsesFloorsAndExchanges && !_queue.IsEmpty && (_hasMetHighFloors || _floors.AreHigh);
            if (prunesFurther)
            {
                _hasMetHighFloors = true;
                allowed = allowed.AtLeast(_floors.LeastPrice(allowed.Low));
            }

            foreach (var label in labels)
            {
                var prices = label.Prices.AtLeast(allowed.Low).AtMost(allowed.High);
                if (!prices.IsEmpty)
                {
                    var work = Extend(label with { Prices = prices }, prunesFurther);
                    effort.Spend(work);
                }
            }
        }

        return false;
    }

    private Stack<Candidate> SequenceUpTo(Step last)
    {
        var sequence = new Stack<Candidate>();
        for (var step = last; step != Step.Start; step = _steps[step.Previous])
        {
            sequence.Push(_jobs[step.Position]);
        }

        return sequence;
    }

    /// <summary>Queues the label followed by each job that could come next, and returns the work that took.</summary>
    private long Extend(Label label, bool prunesFurther)
    {
        var previousStep = _steps.Count;
        _steps.Add(label.Step);
        var prices = label.Prices;
        var work = 0L;
        var expiring = _remaining.Shortest;
        for (var next = _remaining.Shortest; next != _remaining.End; next = _remaining.NextOnStaircase(next))
        {
            var job = _jobs[next];
            var end = (label.Time + job.Duration) / 2;

            // Shorter jobs that finish on their private processors during this piece can never run.
            while (expiring != next && _jobs[expiring].Duration <= end)
            {
                prices = PricesIfLeftOut(_jobs[expiring], label.Time, prices);
                expiring = _remaining.NextOnStaircase(expiring);
            }

            // The price before a job is at least half its weight.
            if (prices.IsEmpty || job.Weight > 2 * prices.High)
            {
                break; // Later jobs of the staircase are heavier still, and let more jobs expire.
            }

            var pricesAfter = PricesAfterRunning(job, label.Time, prices);
            if (prunesFurther && !pricesAfter.IsEmpty)
            {
                pricesAfter = _exchangeRule.Narrow(pricesAfter, label, next);
            }

            if (!pricesAfter.IsEmpty)
            {
                var payoff = label.Payoff + (job.Weight * (end - label.Time));
                var step = new Step(next, previousStep);
                Enqueue(new Label(end, payoff, pricesAfter, step, label.StepsSinceReset + 1));
                work += WorkPerExtension + _nextState.Count;
            }

            work++;
        }

        return work;
    }

    /// <summary>The expiry rule. A job that is never run must not gain by insertion here, so w ≤ q.</summary>
    private PriceRange PricesIfLeftOut(Candidate job, double time, PriceRange prices) =>
        prices.AtLeast(job.Weight - Slack(job, time));

    /// <summary>The worth rule. A job that is run must not gain by removal, so q ≤ w at the cut after it.</summary>
    private PriceRange PricesAfterRunning(Candidate job, double time, PriceRange prices) =>
        prices.After(job.Weight).AtLeast(0).AtMost(job.Weight + Slack(job, time));

    // The difference between weight and price at which the job's gain equals the margin.
    private double Slack(Candidate job, double time) => 2 * _margin / (job.Duration - time);

    private void Enqueue(Label label)
    {
        if (label.Payoff > _best.Payoff)
        {
            _best = label;
        }

        // The photo-finish rule. If a job's duration is within rounding of the label's time, the other rules may have
        // treated it as finished or as remaining. It has nothing to gain, so it is taken as finished, and the label
        // gets every price again.
        var firstUnfinished = _remaining.FirstLongerThan(label.Time * (1 + TimeError));
        var isPhotoFinish = firstUnfinished > 0 && _jobs[firstUnfinished - 1].Duration >= label.Time * (1 - TimeError);
        if (isPhotoFinish)
        {
            label = label.Reset();
        }

        _remaining.WriteStateAfter(label.Step.Position, firstUnfinished, _nextState);
        var anyJobRemains = _nextState[0] != _remaining.End;
        if (anyJobRemains)
        {
            _queue.Add(CollectionsMarshal.AsSpan(_nextState), label);
        }
        else
        {
            _hasEndedSequence = true;
        }
    }
}

using System.Runtime.InteropServices;
using SubcontractSim.Scheduling.Search.Tolling;

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// Finds the optimum on one processor under any terms, by branch and bound from the front. A branch is dropped when
/// the toll bound shows that it holds nothing better, or when no price of delay could make it part of an optimum.
/// Jobs are named by their positions in order of expiry. See <see cref="Branch"/> for the argument.
/// </summary>
internal sealed class DepthFirstSearch
{
    public const string Name = "depth-first-search";

    // Every branch reads all the jobs, and the recursion is as deep as a sequence is long.
    private const int MaxJobs = 20_000;
    private const int MaxDepth = 500;

    // What each operation counts against the work limit.
    private const int WorkPerJob = 2;
    private const int WorkPerNextJob = 6;
    private const int WorkPerBound = 20;

    private readonly Incumbent _best;
    private readonly Effort _effort;
    private readonly PieceModel _model;
    private readonly Rebate _rebate;
    private readonly Candidate[] _jobs;
    private readonly double[] _expiries;
    private readonly int[] _heaviestFirst;
    private readonly double[] _tolls;
    private readonly TollRelaxation? _relaxation;
    private readonly VisitedStates _visited;

    // A rule drops a price only if breaking it loses more than this, so rounding cannot drop the optimum.
    private readonly double _margin;

    private readonly bool[] _used;

    // The jobs of the branch in hand, each with the branch that it extends.
    private readonly List<(Candidate Job, Branch Before)> _path = [];

    // A stack, on which each branch of the path has its choices.
    private readonly List<Choice> _choices = [];

    // For the branch in hand: its state, and by position the tolls of the unused jobs from there on.
    private readonly List<int> _state = [];
    private readonly double[] _tollsFrom;

    private DepthFirstSearch(Candidate[] jobs, Incumbent best, Tolls? tolls, Rebate rebate, Effort effort)
    {
        _best = best;
        _rebate = rebate;
        _effort = effort;
        _model = best.Instance.Model;
        _jobs = [.. jobs.OrderBy(Expiry)];
        _expiries = Array.ConvertAll(_jobs, Expiry);
        _heaviestFirst = [.. Enumerable.Range(0, jobs.Length).OrderByDescending(job => _jobs[job].Weight)];
        _tolls = Array.ConvertAll(_jobs, job => (tolls?.ByJob.GetValueOrDefault(job.JobIndex) ?? 0) + rebate.For(job));
        _relaxation = tolls?.Relaxation;
        _used = new bool[jobs.Length];
        _tollsFrom = new double[jobs.Length + 1];
        foreach (var job in jobs)
        {
            _margin = Math.Max(_margin, Tolerance.Rounding * _model.Speed * job.Duration * job.Weight);
        }

        _visited = new VisitedStates(_margin);
    }

    /// <summary>
    /// Improves the incumbent, and proves it if the effort lasts. Without tolls only the prices prune.
    /// </summary>
    public static void Run(Incumbent best, Tolls? tolls, Effort effort)
    {
        if (best.IsProved)
        {
            return;
        }

        var jobs = Array.FindAll(Dominance.Candidates(best.Instance), best.Instance.Model.CanPay);
        if (jobs.Length > MaxJobs)
        {
            return;
        }

        var search = new DepthFirstSearch(jobs, best, tolls, Rebate.None, effort);
        var finished = search.Explore(new Branch(Time: 0, Profit: 0, PriceRange.Any));
        if (finished)
        {
            best.MarkProved(Name);
        }
    }

    /// <summary>
    /// Whether no sequence beats the incumbent, even with a rebate. It is false if the effort does not last. The rebate
    /// counts in its job's gain, expiry and toll. The rules that ask if a job would gain by being inserted ignore it,
    /// which only prunes less. The job still dominates others, but is itself never dropped.
    /// </summary>
    public static bool Withstands(Incumbent best, Tolls? tolls, Rebate rebate, Effort effort)
    {
        var favoured = Array.Find(best.Instance.Sorted, job => job.JobIndex == rebate.JobIndex);
        var paying = Dominance.Candidates(best.Instance).Where(best.Instance.Model.CanPay);
        Candidate[] jobs = [.. paying.Union([favoured])];
        if (jobs.Length > MaxJobs)
        {
            return false;
        }

        var search = new DepthFirstSearch(jobs, best, tolls, rebate, effort);
        return search.Explore(new Branch(Time: 0, Profit: 0, PriceRange.Any));
    }

    /// <returns>Whether every continuation has been tried or ruled out.</returns>
    private bool Explore(Branch branch)
    {
        if (!_best.IsAsGoodAs(branch.Profit))
        {
            // A profit that may include a rebate is no schedule's own.
            if (_rebate != Rebate.None)
            {
                return false;
            }

            _best.Offer(ScheduleBuilder.FromSequences(_best.Instance, _path.Select(step => step.Job)), Name);
        }

        if (_effort.IsSpent || _path.Count > MaxDepth)
        {
            return false;
        }

        var firstChoice = _choices.Count;
        PushChoices(branch);
        CollectionsMarshal.AsSpan(_choices)[firstChoice..].Sort();
        while (_choices.Count > firstChoice)
        {
            var choice = _choices[^1];
            _choices.RemoveAt(_choices.Count - 1);
            if (!_best.IsAsGoodAs(choice.Bound) && !Follow(branch, choice))
            {
                return false;
            }
        }

        return true;
    }

    private bool Follow(Branch branch, Choice choice)
    {
        _used[choice.Job] = true;
        _path.Add((_jobs[choice.Job], branch));
        var finished = Explore(choice.Branch);
        _path.RemoveAt(_path.Count - 1);
        _used[choice.Job] = false;
        return finished;
    }

    /// <summary>Pushes each job that could run next.</summary>
    private void PushChoices(Branch branch)
    {
        var firstLive = FirstLiveAt(branch.Time);
        _effort.Spend(WorkPerJob * _jobs.Length);
        ReadLiveJobs(firstLive);
        branch = branch with { Prices = AllowedPrices(branch, firstLive) };
        if (branch.Prices.IsEmpty)
        {
            return;
        }

        branch = branch with { Prices = _visited.Enter(CollectionsMarshal.AsSpan(_state), branch, _effort) };
        if (branch.Prices.IsEmpty)
        {
            return;
        }

        _effort.Spend(WorkPerNextJob * (_jobs.Length - firstLive));
        for (var job = firstLive; job < _jobs.Length; job++)
        {
            if (!_used[job] && !WaitsForTwin(job))
            {
                PushIfPromising(branch, job);
            }
        }
    }

    private void PushIfPromising(Branch branch, int job)
    {
        var next = Extend(branch, _jobs[job]);
        if (next.Prices.IsEmpty)
        {
            return;
        }

        _effort.Spend(WorkPerBound);
        var firstLive = FirstLiveAt(next.Time);
        var tollsLeft = _tollsFrom[firstLive] - (job >= firstLive ? _tolls[job] : 0);
        var laterValue = _relaxation?.ValueFrom(next.Time) ?? double.PositiveInfinity;
        var bound = next.Profit + laterValue + tollsLeft;
        if (!_best.IsAsGoodAs(bound))
        {
            _choices.Add(new Choice(job, next, bound));
        }
    }

    /// <summary>Runs a job next. Neither leaving it out nor exchanging it with the job before may gain.</summary>
    private Branch Extend(Branch branch, Candidate job)
    {
        // Each step magnifies rounding errors, so both ends are moved outwards.
        var low = (branch.Prices.Low * (1 - Tolerance.Rounding) / _model.Share) - job.Weight;
        var high = (branch.Prices.High * (1 + Tolerance.Rounding) / _model.Share) - job.Weight;
        var priceToLeaveOut = _model.PriceForGain(job, branch.Time, -_margin - _rebate.For(job));
        var prices = new PriceRange(low, high).AtLeast(0).AtMost(priceToLeaveOut);
        var next = new Branch(_model.End(job, branch.Time), branch.Profit + Gain(job, branch.Time), prices);
        if (prices.IsEmpty || _path.Count == 0)
        {
            return next;
        }

        var (previous, before) = _path[^1];
        var middle = _model.End(job, before.Time);
        if (_model.WorkLeft(previous, middle) <= 0)
        {
            return next;
        }

        var exchangedProfit = before.Profit + Gain(job, before.Time) + Gain(previous, middle);
        return next with { Prices = next.PricesAgainst(_model.End(previous, middle), exchangedProfit, _margin) };
    }

    /// <summary>
    /// The price rule. The price is greatest if all the remaining jobs run, heaviest first. For any set of them, either
    /// one never runs and would not gain here, or they all run, and heaviest last is their cheapest order.
    /// </summary>
    private PriceRange AllowedPrices(Branch branch, int firstLive)
    {
        var low = 0.0;
        var high = 0.0;
        var share = _model.Share;
        var priceIfAllRun = 0.0;
        var priceIfOneIsLeftOut = double.PositiveInfinity;
        foreach (var position in _heaviestFirst)
        {
            if (position < firstLive || _used[position])
            {
                continue;
            }

            var job = _jobs[position];
            high += share * job.Weight;
            share *= _model.Share;

            var withJob = _model.PriceBefore(job, priceIfAllRun);
            if (withJob <= low || priceIfOneIsLeftOut <= low)
            {
                continue;
            }

            var withoutJob = Math.Min(priceIfOneIsLeftOut, _model.PriceForGain(job, branch.Time, _margin));
            low = Math.Max(low, Math.Min(withJob, withoutJob));
            if (withoutJob >= withJob)
            {
                priceIfAllRun = withJob;
                priceIfOneIsLeftOut = withoutJob;
            }
        }

        low = Math.Max(low, PriceOfExpiredJobs(firstLive));
        return branch.Prices.AtLeast(low * (1 - Tolerance.Rounding)).AtMost(high * (1 + Tolerance.Rounding));
    }

    /// <summary>
    /// The expiry rule. A job that expired unused during the last piece must not gain before that piece.
    /// </summary>
    private double PriceOfExpiredJobs(int firstLive)
    {
        if (_path.Count == 0)
        {
            return 0;
        }

        var (last, before) = _path[^1];
        var priceBefore = 0.0;
        for (var job = firstLive - 1; job >= 0 && _expiries[job] > before.Time; job--)
        {
            if (!_used[job])
            {
                priceBefore = Math.Max(priceBefore, _model.PriceForGain(_jobs[job], before.Time, _margin));
            }
        }

        return (priceBefore * (1 - Tolerance.Rounding) / _model.Share) - last.Weight;
    }

    private void ReadLiveJobs(int firstLive)
    {
        _state.Clear();
        for (var job = _jobs.Length - 1; job >= firstLive; job--)
        {
            _tollsFrom[job] = _tollsFrom[job + 1];
            if (_used[job])
            {
                _state.Add(job);
            }
            else
            {
                _tollsFrom[job] += _tolls[job];
            }
        }
    }

    private double Gain(Candidate job, double time) => _model.Gain(job, time) + _rebate.For(job);

    private double Expiry(Candidate job) => _model.Expiry(job) + (_rebate.For(job) / _model.Share / job.Weight);

    // Identical jobs run in queue order.
    private bool WaitsForTwin(int job) =>
        job > 0
        && !_used[job - 1]
        && _jobs[job - 1].Duration == _jobs[job].Duration
        && _jobs[job - 1].Weight == _jobs[job].Weight
        && _rebate.For(_jobs[job - 1]) == _rebate.For(_jobs[job]);

    /// <summary>The first job that has not expired at a time.</summary>
    private int FirstLiveAt(double time)
    {
        var found = Array.BinarySearch(_expiries, time);
        var first = found >= 0 ? found : ~found;
        while (first < _expiries.Length && _expiries[first] <= time)
        {
            first++;
        }

        return first;
    }

    /// <summary>A job to run next. The greatest bound sorts last, and then the job that expires first.</summary>
    private readonly record struct Choice(int Job, Branch Branch, double Bound) : IComparable<Choice>
    {
        public int CompareTo(Choice other) => Bound != other.Bound ? Bound.CompareTo(other.Bound) : other.Job - Job;
    }
}

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// Improves the incumbent on any number of processors by moving and exchanging jobs until no move gains.
/// It proves nothing.
/// </summary>
internal sealed class ImprovementSearch
{
    public const string Name = "improvement-search";

    // A job with more dominators than this for each processor is too slight to be worth moving.
    private const int DominatorsPerProcessor = 20;

    private readonly Candidate[] _jobs;
    private readonly Line[] _lines;
    private readonly Line?[] _lineOf;
    private readonly Effort _effort;
    private readonly double _leastGain;

    private ImprovementSearch(Schedule start, Effort effort)
    {
        var instance = start.Instance;
        _effort = effort;
        _leastGain = Tolerance.Gain * start.Payoff;
        _jobs = Dominance.WithFewerDominatorsThan(DominatorsPerProcessor * instance.Processors, instance);
        _lineOf = new Line?[instance.Jobs.Count];
        _lines = [.. Enumerable.Range(0, instance.Processors).Select(_ => new Line([]))];
        var candidates = _jobs.ToDictionary(job => job.Job);
        foreach (
            var pieces in start
                .Pieces.Where(piece => candidates.ContainsKey(piece.Job))
                .GroupBy(piece => piece.Processor)
        )
        {
            Change((_lines[pieces.Key - 1], [.. pieces.Select(piece => candidates[piece.Job])]));
        }

        // The greatest jobs shape the schedule, so they settle first.
        _jobs = [.. _jobs.OrderByDescending(job => job.GainAt(0, 0))];
    }

    public static void Run(Incumbent best, Effort effort)
    {
        var search = new ImprovementSearch(best.Schedule, effort);
        while (!effort.IsSpent && search.Sweep()) { }

        best.Offer(ScheduleBuilder.Of(best.Instance, search._lines.Select(line => line.Jobs)), Name);
    }

    /// <summary>Tries every move once, and says whether that gained enough to try again.</summary>
    private bool Sweep()
    {
        var before = _lines.Sum(line => line.Payoff);
        foreach (var job in _jobs.TakeWhile(_ => !_effort.IsSpent))
        {
            Relocate(job);
            Exchange(job);
        }

        for (var a = 0; a < _lines.Length; a++)
        {
            for (var b = a + 1; b < _lines.Length && !_effort.IsSpent; b++)
            {
                ExchangeTails(_lines[a], _lines[b]);
            }
        }

        const double WorthAnotherSweep = 1e-7;
        return _lines.Sum(line => line.Payoff) > before * (1 + WorthAnotherSweep);
    }

    /// <summary>Takes a job out if it runs, and puts it at the cut where it gains most, on any processor.</summary>
    private void Relocate(Candidate job)
    {
        var home = _lineOf[job.Job];
        var without = home is null ? null : new Line(Array.FindAll(home.Jobs, other => other.Job != job.Job));
        _effort.Spend(20 + (8 * (home?.Jobs.Length ?? 0)));
        (Line? Line, int Cut, double Gain) best = (null, 0, _leastGain + (home?.Payoff - without?.Payoff ?? 0));
        foreach (var owner in _lines)
        {
            var line = owner == home ? without! : owner;
            foreach (var cut in CutsOpenTo(job, line))
            {
                if (line.Gain(job, cut, cut) is var gain && gain > best.Gain)
                {
                    best = (owner, cut, gain);
                }
            }
        }

        if (best.Line is { } target)
        {
            if (home is not null)
            {
                Change((home, without!.Jobs));
            }

            Change((target, [.. target.Jobs.AsSpan(0, best.Cut), job, .. target.Jobs.AsSpan(best.Cut)]));
        }
    }

    /// <summary>
    /// Lets a job trade places with one on another processor. One that does not run pushes the other out.
    /// </summary>
    private void Exchange(Candidate job)
    {
        var home = _lineOf[job.Job];
        var place = home is null ? 0 : Array.IndexOf(home.Jobs, job);
        double GainAtHome(Candidate guest) => home?.Gain(guest, place, place + 1) ?? 0;

        (Line? Line, int Place, double Gain) best = (null, 0, _leastGain + GainAtHome(job));
        foreach (var line in _lines.Where(line => line != home))
        {
            foreach (var at in CutsOpenTo(job, line, before: 1).Where(cut => cut < line.Jobs.Length))
            {
                var other = line.Jobs[at];
                var gain = line.Gain(job, at, at + 1) - line.Gain(other, at, at + 1) + GainAtHome(other);
                if (gain > best.Gain)
                {
                    best = (line, at, gain);
                }
            }
        }

        if (best.Line is { } target)
        {
            var displaced = target.Jobs[best.Place];
            var taken = (target, Replaced(target.Jobs, best.Place, job));
            Change(home is null ? [taken] : [taken, (home, Replaced(home.Jobs, place, displaced))]);
        }
    }

    /// <summary>Swaps the ends of two lines where that gains most: the dearer end should start sooner.</summary>
    private void ExchangeTails(Line a, Line b)
    {
        var best = (CutA: -1, CutB: -1, Gain: _leastGain);
        for (var i = 0; i <= a.Jobs.Length; i++)
        {
            var (time, price) = (a.TimeAt(i), a.PriceAt(i));

            // Time and price must differ in the same direction, which holds only next to where the prices cross.
            var crossing = b.FirstCutCheaperThan(price);
            var direction = crossing <= b.Jobs.Length && b.TimeAt(crossing) < time ? 1 : -1;
            for (var k = direction > 0 ? crossing : crossing - 1; k >= 0 && k <= b.Jobs.Length; k += direction)
            {
                var gain = (time - b.TimeAt(k)) * (price - b.PriceAt(k));
                _effort.Spend(6);
                if (gain < 0)
                {
                    break;
                }

                best = gain > best.Gain ? (i, k, gain) : best;
            }
        }

        if (best.CutA >= 0)
        {
            Change(
                (a, [.. a.Jobs.AsSpan(0, best.CutA), .. b.Jobs.AsSpan(best.CutB)]),
                (b, [.. b.Jobs.AsSpan(0, best.CutB), .. a.Jobs.AsSpan(best.CutA)])
            );
        }
    }

    /// <summary>
    /// The cuts at which a job is unfinished and outweighs the price, and a number of cuts before those.
    /// </summary>
    private IEnumerable<int> CutsOpenTo(Candidate job, Line line, int before = 0)
    {
        var first = Math.Max(0, line.FirstCutCheaperThan(job.Weight) - before);
        var end = first;
        while (end <= line.Jobs.Length && line.TimeAt(end) < job.Duration)
        {
            end++;
        }

        _effort.Spend(15 + (3 * (end - first)));
        return Enumerable.Range(first, end - first);
    }

    private static Candidate[] Replaced(Candidate[] jobs, int place, Candidate job) =>
        [.. jobs.AsSpan(0, place), job, .. jobs.AsSpan(place + 1)];

    private void Change(params ReadOnlySpan<(Line Line, Candidate[] Jobs)> changes)
    {
        foreach (var (line, _) in changes)
        {
            Array.ForEach(line.Jobs, job => _lineOf[job.Job] = null);
        }

        foreach (var (line, jobs) in changes)
        {
            line.Set(jobs);
            Array.ForEach(line.Jobs, job => _lineOf[job.Job] = line);
            _effort.Spend(20 + (8 * jobs.Length));
        }
    }
}

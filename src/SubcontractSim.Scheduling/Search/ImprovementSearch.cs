namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// Improves the incumbent on any number of processors by moving and exchanging jobs until no move gains.
/// It proves nothing.
/// </summary>
internal sealed class ImprovementSearch
{
    public const string Name = "improvement-search";

    // A job with this many dominators for each processor, at speed 1, adds too little to be worth moving.
    private const int DominatorsPerProcessor = 20;

    // The search ends after a sweep that raises the payoff by no more than this share.
    private const double MinSweepGain = 1e-7;

    // What each operation counts against the work limit.
    private const int WorkPerRebuild = 20;
    private const int WorkPerRebuiltJob = 8;
    private const int WorkPerCutSearch = 15;
    private const int WorkPerCut = 3;
    private const int WorkPerPairOfTails = 6;

    private readonly Candidate[] _jobs;
    private readonly ProcessorSequence[] _sequences;

    // By job index: the sequence that runs the job, or null if none does.
    private readonly ProcessorSequence?[] _homes;
    private readonly PieceModel _model;
    private readonly Effort _effort;
    private readonly double _minMoveGain;
    private readonly double _tieMargin;

    private ImprovementSearch(Schedule start, Effort effort)
    {
        var instance = start.Instance;
        _model = instance.Model;
        _effort = effort;
        _minMoveGain = Tolerance.Gain * start.Profit;
        _tieMargin = instance.TieMargin;
        _homes = new ProcessorSequence?[instance.Jobs.Count];
        _sequences = [.. Enumerable.Range(0, instance.Processors).Select(_ => new ProcessorSequence([], _model))];
        var dominatorLimit = _model.PiecesForHalvings(DominatorsPerProcessor) * instance.Processors;
        var candidates = Dominance.WithFewerDominatorsThan(dominatorLimit, instance);
        LoadSequences(start, candidates);

        // The jobs that can pay most affect the schedule most, so they are moved first.
        _jobs = [.. candidates.OrderByDescending(job => job.PayoffAlone)];
    }

    private double Payoff => _sequences.Sum(sequence => sequence.Payoff);

    public static void Run(Incumbent best, Effort effort)
    {
        var search = new ImprovementSearch(best.Schedule, effort);
        search.SweepWhileGaining();
        var sequences = search._sequences.Select(sequence => sequence.Jobs);
        best.Offer(ScheduleBuilder.FromSequences(best.Instance, sequences), Name);
    }

    /// <summary>Fills the sequences from a schedule, leaving out the jobs that are not candidates.</summary>
    private void LoadSequences(Schedule schedule, Candidate[] candidates)
    {
        var candidatesByIndex = candidates.ToDictionary(job => job.JobIndex);
        var candidatePieces = schedule.Pieces.Where(piece => candidatesByIndex.ContainsKey(piece.Job));
        foreach (var pieces in candidatePieces.GroupBy(piece => piece.Processor))
        {
            Candidate[] jobs = [.. pieces.Select(piece => candidatesByIndex[piece.Job])];
            Apply(new Change(_sequences[pieces.Key - 1], jobs));
        }
    }

    private void SweepWhileGaining()
    {
        var isGaining = true;
        while (isGaining && !_effort.IsSpent)
        {
            var payoffBefore = Payoff;
            Sweep();
            isGaining = Payoff > payoffBefore * (1 + MinSweepGain);
        }
    }

    /// <summary>Tries every move once.</summary>
    private void Sweep()
    {
        foreach (var job in _jobs)
        {
            if (_effort.IsSpent)
            {
                return;
            }

            Relocate(job);
            Exchange(job);
        }

        for (var first = 0; first < _sequences.Length; first++)
        {
            for (var second = first + 1; second < _sequences.Length && !_effort.IsSpent; second++)
            {
                ExchangeTails(_sequences[first], _sequences[second]);
            }
        }
    }

    /// <summary>Takes a job out if it runs, and puts it at the cut where it gains most, on any processor.</summary>
    private void Relocate(Candidate job)
    {
        var home = _homes[job.JobIndex];
        ProcessorSequence? homeWithoutJob = null;
        var lossAtHome = 0.0;
        if (home is not null)
        {
            homeWithoutJob = new ProcessorSequence(
                Array.FindAll(home.Jobs, other => other.JobIndex != job.JobIndex),
                _model
            );
            lossAtHome = home.Payoff - homeWithoutJob.Payoff;
        }

        SpendOnRebuild(jobCount: home?.Jobs.Length ?? 0);

        ProcessorSequence? target = null;
        var bestCut = 0;
        var bestGain = _minMoveGain + lossAtHome;
        foreach (var sequence in _sequences)
        {
            var withoutJob = sequence == home ? homeWithoutJob! : sequence;
            var firstCut = withoutJob.FirstCutCheaperThan(_model.Speed * job.Weight);
            foreach (var cut in CutsWhileUnfinished(job, withoutJob, firstCut))
            {
                var gain = withoutJob.GainAtCut(job, cut);
                if (gain > bestGain + _tieMargin)
                {
                    target = sequence;
                    bestCut = cut;
                    bestGain = gain;
                }
            }
        }

        if (target is null)
        {
            return;
        }

        if (home is not null)
        {
            Apply(new Change(home, homeWithoutJob!.Jobs));
        }

        Apply(new Change(target, WithInserted(target.Jobs, bestCut, job)));
    }

    /// <summary>
    /// Lets a job trade places with a job on another processor. If the first job was not running, the second is
    /// dropped.
    /// </summary>
    private void Exchange(Candidate job)
    {
        var home = _homes[job.JobIndex];
        var homePlace = home is null ? 0 : Array.IndexOf(home.Jobs, job);
        double GainAtHome(Candidate occupant) => home?.GainAtPlace(occupant, homePlace) ?? 0;

        ProcessorSequence? target = null;
        var bestPlace = 0;
        var bestGain = _minMoveGain + GainAtHome(job);
        foreach (var sequence in _sequences.Where(sequence => sequence != home))
        {
            // The job must outweigh the price at the cut after its place. The last cut has no job to trade with.
            var firstPlace = Math.Max(0, sequence.FirstCutCheaperThan(_model.Speed * job.Weight) - 1);
            var places = CutsWhileUnfinished(job, sequence, firstPlace).Where(cut => cut < sequence.Jobs.Length);
            foreach (var place in places)
            {
                var other = sequence.Jobs[place];
                var gain = sequence.GainAtPlace(job, place) - sequence.GainAtPlace(other, place) + GainAtHome(other);
                if (gain > bestGain + _tieMargin)
                {
                    target = sequence;
                    bestPlace = place;
                    bestGain = gain;
                }
            }
        }

        if (target is null)
        {
            return;
        }

        var targetChange = new Change(target, WithReplaced(target.Jobs, bestPlace, job));
        if (home is null)
        {
            Apply(targetChange);
            return;
        }

        var displaced = target.Jobs[bestPlace];
        var homeChange = new Change(home, WithReplaced(home.Jobs, homePlace, displaced));
        Apply(targetChange, homeChange);
    }

    /// <summary>
    /// Swaps the tails of two sequences at the cuts where that gains most. A swap gains when it lets the tail with the
    /// higher price of delay start sooner.
    /// </summary>
    private void ExchangeTails(ProcessorSequence first, ProcessorSequence second)
    {
        var bestFirstCut = 0;
        var bestSecondCut = 0;
        var bestGain = _minMoveGain;
        for (var firstCut = 0; firstCut <= first.Jobs.Length; firstCut++)
        {
            var time = first.TimeAt(firstCut);
            var price = first.PriceAt(firstCut);

            // A swap can gain only if one cut is both sooner than the other and has the lower price. Such cuts lie on
            // one side of the cut where the prices cross, so the scan starts there and stops at the first loss.
            var crossing = second.FirstCutCheaperThan(price);
            var scansForward = crossing <= second.Jobs.Length && second.TimeAt(crossing) < time;
            var startCut = scansForward ? crossing : crossing - 1;
            var step = scansForward ? 1 : -1;
            for (var secondCut = startCut; secondCut >= 0 && secondCut <= second.Jobs.Length; secondCut += step)
            {
                var gain = (time - second.TimeAt(secondCut)) * (price - second.PriceAt(secondCut));
                _effort.Spend(WorkPerPairOfTails);
                if (gain < 0)
                {
                    break;
                }

                if (gain > bestGain + _tieMargin)
                {
                    bestFirstCut = firstCut;
                    bestSecondCut = secondCut;
                    bestGain = gain;
                }
            }
        }

        if (bestGain > _minMoveGain)
        {
            Candidate[] firstJobs = [.. first.Jobs.AsSpan(0, bestFirstCut), .. second.Jobs.AsSpan(bestSecondCut)];
            Candidate[] secondJobs = [.. second.Jobs.AsSpan(0, bestSecondCut), .. first.Jobs.AsSpan(bestFirstCut)];
            Apply(new Change(first, firstJobs), new Change(second, secondJobs));
        }
    }

    /// <summary>The cuts at which a job has not yet finished, starting from a given cut.</summary>
    private IEnumerable<int> CutsWhileUnfinished(Candidate job, ProcessorSequence sequence, int firstCut)
    {
        var endCut = firstCut;
        while (endCut <= sequence.Jobs.Length && sequence.TimeAt(endCut) < job.Duration)
        {
            endCut++;
        }

        var count = endCut - firstCut;
        _effort.Spend(WorkPerCutSearch + (WorkPerCut * count));
        return Enumerable.Range(firstCut, count);
    }

    private static Candidate[] WithInserted(Candidate[] jobs, int cut, Candidate job) =>
        [.. jobs.AsSpan(0, cut), job, .. jobs.AsSpan(cut)];

    private static Candidate[] WithReplaced(Candidate[] jobs, int place, Candidate job) =>
        [.. jobs.AsSpan(0, place), job, .. jobs.AsSpan(place + 1)];

    private void Apply(params ReadOnlySpan<Change> changes)
    {
        // A job may move from one changed sequence to another, so every job's old sequence is cleared before any new
        // sequence is recorded.
        foreach (var change in changes)
        {
            SetHome(change.Sequence.Jobs, home: null);
        }

        foreach (var (sequence, newJobs) in changes)
        {
            sequence.SetJobs(newJobs);
            SetHome(sequence.Jobs, sequence);
            SpendOnRebuild(newJobs.Length);
        }
    }

    private void SetHome(Candidate[] jobs, ProcessorSequence? home)
    {
        foreach (var job in jobs)
        {
            _homes[job.JobIndex] = home;
        }
    }

    private void SpendOnRebuild(int jobCount) => _effort.Spend(WorkPerRebuild + (WorkPerRebuiltJob * jobCount));

    private readonly record struct Change(ProcessorSequence Sequence, Candidate[] NewJobs);
}

using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Running;

/// <summary>A batch of trials that has been given to a slot.</summary>
/// <param name="BatchSize">The most trials that the slot could have been given.</param>
internal sealed record Assignment(ISlot Slot, IReadOnlyList<Trial> Trials, int BatchSize);

/// <summary>Decides which slot plays next, and how many trials it gets. It is not thread-safe.</summary>
internal sealed class BatchScheduler
{
    // Keeps a batch's results small, in memory and on the wire.
    private const int MaxValuesPerBatch = 40_000;

    // A run's status, trial and punctuation take about as much room as this many metric values.
    private const int OverheadValuesPerRun = 10;

    private const int BatchGrowthFactor = 4;

    private readonly Agenda _agenda;
    private readonly int _runsPerTrial;
    private readonly int _maxBatchSize;
    private readonly Queue<IdleSlot> _idleSlots = new();
    private readonly Dictionary<string, long> _runsByOwner = [];

    /// <param name="stored">The runs that need not be played again, in grid order.</param>
    public BatchScheduler(Manifest study, IEnumerable<TrialResult> stored)
    {
        _runsPerTrial = study.Policies.Count;
        _agenda = new Agenda(study.Points, study.Policies.Count, CreateRule(study), stored);
        var valuesPerTrial = _runsPerTrial * (study.Metrics.Count + OverheadValuesPerRun);
        _maxBatchSize = Math.Max(1, MaxValuesPerBatch / valuesPerTrial);
    }

    public int BusySlots { get; private set; }

    public bool IsFinished => _agenda.IsFinished;

    /// <summary>The replications that each point is known to need.</summary>
    public IEnumerable<int> Targets => _agenda.Targets;

    public StudyProgress MeasureProgress()
    {
        var done = (_agenda.Completed * _runsPerTrial) + _agenda.RunsOfPartialTrials;
        return new StudyProgress(done, _agenda.Needed * _runsPerTrial, _runsByOwner.ToDictionary());
    }

    public void Add(ISlot slot)
    {
        _runsByOwner.TryAdd(slot.Owner, 0);
        _idleSlots.Enqueue(new IdleSlot(slot, BatchSize: 1));
    }

    /// <summary>Gives a batch to the slot that has waited longest. Null if no slot or no trial is free.</summary>
    public Assignment? AssignNext()
    {
        DropLostSlotsAtFront();
        if (!_idleSlots.TryPeek(out var idle))
        {
            return null;
        }

        // No slot takes more than its share of what is left, so that all finish together.
        var remaining = _agenda.Needed - _agenda.Completed;
        var fairShare = (remaining / (BusySlots + _idleSlots.Count)) + 1;
        var trials = _agenda.Take((int)Math.Min(idle.BatchSize, fairShare));
        if (trials.Count == 0)
        {
            return null;
        }

        _idleSlots.Dequeue();
        BusySlots++;
        return new Assignment(idle.Slot, trials, idle.BatchSize);
    }

    /// <summary>Counts a batch's results, takes back the trials that were not played, and frees the slot.</summary>
    public void Complete(Assignment assignment, IReadOnlyList<TrialResult> results)
    {
        foreach (var result in results)
        {
            _agenda.Complete(result);
        }

        for (var unplayed = results.Count; unplayed < assignment.Trials.Count; unplayed++)
        {
            _agenda.Return(assignment.Trials[unplayed]);
        }

        _runsByOwner[assignment.Slot.Owner] += results.Sum(result => _runsPerTrial - result.Trial.StoredRuns);
        BusySlots--;
        var batchSize = Math.Clamp(NextBatchSize(assignment, results.Count), 1, _maxBatchSize);
        _idleSlots.Enqueue(new IdleSlot(assignment.Slot, batchSize));
    }

    private static IReplicationRule CreateRule(Manifest study)
    {
        if (study.Replications.BestWithin is null)
        {
            return new SeparateStopping(study.Points, study.Policies.Count, study.Replications, study.Criterion);
        }

        return new Elimination(study.Points, study.Replications, Selection.JudgedPolicy(study), study.Criterion);
    }

    // A batch grows until it no longer fits the slot's time slice, and then shrinks to what did fit.
    private static int NextBatchSize(Assignment last, int played)
    {
        if (played < last.Trials.Count)
        {
            return played;
        }

        return Math.Max(last.BatchSize, BatchGrowthFactor * played);
    }

    private void DropLostSlotsAtFront()
    {
        while (_idleSlots.TryPeek(out var idle) && idle.Slot.IsLost)
        {
            _idleSlots.Dequeue();
        }
    }

    private readonly record struct IdleSlot(ISlot Slot, int BatchSize);
}

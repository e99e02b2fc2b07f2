using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Running;

/// <summary>A batch of trials that has been given to a lane.</summary>
/// <param name="BatchSize">The most trials that the lane could have been given.</param>
internal sealed record Assignment(ILane Lane, IReadOnlyList<Trial> Trials, int BatchSize);

/// <summary>Decides which lane plays next, and how many trials it gets. It is not thread-safe.</summary>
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
    private readonly Queue<IdleLane> _idleLanes = new();
    private readonly Dictionary<string, long> _runsByOwner = [];

    /// <param name="stored">The runs that need not be played again, in grid order.</param>
    public BatchScheduler(Manifest study, IEnumerable<TrialResult> stored)
    {
        _runsPerTrial = study.Policies.Count;
        _agenda = new Agenda(study.Points, study.Policies.Count, CreateRule(study), stored);
        var valuesPerTrial = _runsPerTrial * (study.Metrics.Count + OverheadValuesPerRun);
        _maxBatchSize = Math.Max(1, MaxValuesPerBatch / valuesPerTrial);
    }

    public int BusyLanes { get; private set; }

    public bool IsFinished => _agenda.IsFinished;

    /// <summary>The replications that each point is known to need.</summary>
    public IEnumerable<int> Targets => _agenda.Targets;

    public StudyProgress MeasureProgress()
    {
        var done = (_agenda.Completed * _runsPerTrial) + _agenda.RunsOfPartialTrials;
        return new StudyProgress(done, _agenda.Needed * _runsPerTrial, _runsByOwner.ToDictionary());
    }

    public void Add(ILane lane)
    {
        _runsByOwner.TryAdd(lane.Owner, 0);
        _idleLanes.Enqueue(new IdleLane(lane, BatchSize: 1));
    }

    /// <summary>Gives a batch to the lane that has waited longest. Null if no lane or no trial is free.</summary>
    public Assignment? AssignNext()
    {
        DropLostLanesAtFront();
        if (!_idleLanes.TryPeek(out var idle))
        {
            return null;
        }

        // No lane takes more than its share of what is left, so that all finish together.
        var remaining = _agenda.Needed - _agenda.Completed;
        var fairShare = (remaining / (BusyLanes + _idleLanes.Count)) + 1;
        var trials = _agenda.Take((int)Math.Min(idle.BatchSize, fairShare));
        if (trials.Count == 0)
        {
            return null;
        }

        _idleLanes.Dequeue();
        BusyLanes++;
        return new Assignment(idle.Lane, trials, idle.BatchSize);
    }

    /// <summary>Counts a batch's results, takes back the trials that were not played, and frees the lane.</summary>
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

        _runsByOwner[assignment.Lane.Owner] += results.Sum(result => _runsPerTrial - result.Trial.StoredRuns);
        BusyLanes--;
        var batchSize = Math.Clamp(NextBatchSize(assignment, results.Count), 1, _maxBatchSize);
        _idleLanes.Enqueue(new IdleLane(assignment.Lane, batchSize));
    }

    private static IReplicationRule CreateRule(Manifest study)
    {
        if (study.Replications.BestWithin is null)
        {
            return new SeparateStopping(study.Points, study.Policies.Count, study.Replications);
        }

        return new Elimination(study.Points, study.Replications, Selection.JudgedPolicy(study.Policies));
    }

    // A batch grows until it no longer fits the lane's time slice, and then shrinks to what did fit.
    private static int NextBatchSize(Assignment last, int played)
    {
        if (played < last.Trials.Count)
        {
            return played;
        }

        return Math.Max(last.BatchSize, BatchGrowthFactor * played);
    }

    private void DropLostLanesAtFront()
    {
        while (_idleLanes.TryPeek(out var idle) && idle.Lane.IsLost)
        {
            _idleLanes.Dequeue();
        }
    }

    private readonly record struct IdleLane(ILane Lane, int BatchSize);
}

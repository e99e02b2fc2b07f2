namespace SubcontractSim.Studies.Running;

/// <summary>A point in an <see cref="Elimination"/>, with the scores that it is judged by.</summary>
internal sealed class Contender(int point, int target)
{
    // Both lists are indexed by replication less 1. A score is NaN unless its run was played and has a result.
    private readonly List<double> _scores = [];
    private readonly List<bool> _isPlayed = [];

    /// <summary>Counted from 1.</summary>
    public int Point => point;

    /// <summary>The number of replications that are known to be needed.</summary>
    public int Target { get; set; } = target;

    public bool IsPlayed(int replication) => replication <= _isPlayed.Count && _isPlayed[replication - 1];

    /// <param name="score">Null if the run failed.</param>
    public void Add(int replication, double? score)
    {
        while (_scores.Count < replication)
        {
            _scores.Add(double.NaN);
            _isPlayed.Add(false);
        }

        _scores[replication - 1] = score ?? double.NaN;
        _isPlayed[replication - 1] = true;
    }

    /// <summary>The score of a played replication, or NaN if its run failed.</summary>
    public double Score(int replication) => _scores[replication - 1];

    /// <summary>Without the failed runs.</summary>
    public IEnumerable<double> ScoresUpToTarget() => _scores.Take(Target).Where(score => !double.IsNaN(score));
}

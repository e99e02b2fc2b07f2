namespace SubcontractSim.Studies.Running;

/// <summary>Two points' difference in score, on the draws where both have a result.</summary>
/// <param name="earlier">The one that comes first in the grid.</param>
internal sealed class PairedComparison(Contender earlier, Contender later)
{
    private int _lastCounted;
    private double _sumOfSquares;
    private double _sumOfCubes;
    private double? _firstStageVariance;

    public Contender Earlier => earlier;

    public Contender Later => later;

    public int Draws { get; private set; }

    /// <summary>The mean of the earlier point's score less the later one's.</summary>
    public double Lead { get; private set; }

    /// <summary>
    /// The variance of the first stage, or of all draws if that is greater. A first stage can miss the rare large
    /// scores of a skewed market, and would then settle the comparison too soon.
    /// </summary>
    public double Variance => Math.Max(_firstStageVariance ?? 0, SampleVariance);

    /// <summary>The sample's skewness, adjusted for its size. It is 0 where there is too little to measure.</summary>
    public double Skewness
    {
        get
        {
            if (Draws < 3 || _sumOfSquares == 0)
            {
                return 0;
            }

            var adjustment = Draws * Math.Sqrt(Draws - 1) / (Draws - 2);
            return adjustment * _sumOfCubes / Math.Pow(_sumOfSquares, 1.5);
        }
    }

    private double SampleVariance => Draws > 1 ? _sumOfSquares / (Draws - 1) : 0;

    /// <summary>Counts a stage, which both points must have played, by Welford's method.</summary>
    public void CountThrough(int lastReplication)
    {
        for (var replication = _lastCounted + 1; replication <= lastReplication; replication++)
        {
            var difference = earlier.Score(replication) - later.Score(replication);
            if (double.IsNaN(difference))
            {
                continue;
            }

            Draws++;
            var deviation = difference - Lead;
            var shift = deviation / Draws;
            Lead += shift;
            var addedSquares = deviation * (difference - Lead);
            _sumOfCubes += shift * ((addedSquares * (Draws - 2)) - (3 * _sumOfSquares));
            _sumOfSquares += addedSquares;
        }

        _lastCounted = lastReplication;
        _firstStageVariance ??= SampleVariance;
    }
}

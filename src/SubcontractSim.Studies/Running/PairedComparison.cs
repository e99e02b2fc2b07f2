namespace SubcontractSim.Studies.Running;

/// <summary>Two points' difference in payoff, on the draws where both have a result.</summary>
/// <param name="earlier">The one that comes first in the grid.</param>
internal sealed class PairedComparison(Contender earlier, Contender later)
{
    private int _lastCounted;
    private double _sumOfSquares;
    private double? _firstStageVariance;

    public Contender Earlier => earlier;

    public Contender Later => later;

    public int Draws { get; private set; }

    /// <summary>The mean of the earlier point's payoff less the later one's.</summary>
    public double Lead { get; private set; }

    /// <summary>
    /// The variance of the first stage, or of all draws if that is greater. A first stage can miss the rare large
    /// payoffs of a skewed market, and would then settle the comparison too soon.
    /// </summary>
    public double Variance => Math.Max(_firstStageVariance ?? 0, SampleVariance);

    private double SampleVariance => Draws > 1 ? _sumOfSquares / (Draws - 1) : 0;

    /// <summary>Counts a stage, which both points must have played, by Welford's method.</summary>
    public void CountThrough(int lastReplication)
    {
        for (var replication = _lastCounted + 1; replication <= lastReplication; replication++)
        {
            var difference = earlier.Payoff(replication) - later.Payoff(replication);
            if (double.IsNaN(difference))
            {
                continue;
            }

            Draws++;
            var deviation = difference - Lead;
            Lead += deviation / Draws;
            _sumOfSquares += deviation * (difference - Lead);
        }

        _lastCounted = lastReplication;
        _firstStageVariance ??= SampleVariance;
    }
}

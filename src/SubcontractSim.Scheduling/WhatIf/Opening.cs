namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// A lineup into which a job could be put. It earns some loss less than the best lineup without that job, so at a cut
/// the job must weigh q + 2·loss/(p − t) to make that up.
/// </summary>
internal sealed class Opening(Lineup lineup, double loss)
{
    private readonly Cut[] _cuts = lineup.Cuts();

    public Lineup Lineup => lineup;

    /// <summary>The least weight at which a job of this duration makes up the loss.</summary>
    public double BreakEvenWeight(double duration) => BreakEvenWeight(duration, BestCut(duration));

    public Lineup With(Candidate job) => lineup.With(job, BestCut(job.Duration));

    public Cut BestCut(double duration)
    {
        // The first cut is at time 0, where any job is served.
        var best = _cuts[0];
        var leastWeight = BreakEvenWeight(duration, best);
        foreach (var cut in _cuts)
        {
            var isServed = (duration - cut.Time) / 2 > Tolerance.Served * duration;
            if (isServed && BreakEvenWeight(duration, cut) < leastWeight)
            {
                best = cut;
                leastWeight = BreakEvenWeight(duration, cut);
            }
        }

        return best;
    }

    private double BreakEvenWeight(double duration, Cut cut) => cut.Price + (2 * loss / (duration - cut.Time));
}

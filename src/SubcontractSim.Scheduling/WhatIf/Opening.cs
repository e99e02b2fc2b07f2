namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// A lineup into which a job could be put. It earns some loss less than the best lineup without that job, so at a cut
/// the job needs a net weight of q/v + (loss + q·σ + K′)/s to make that up. In the paper's model that is q + 2·loss/(p
/// − t).
/// </summary>
internal sealed class Opening(Lineup lineup, double loss)
{
    private readonly Cut[] _cuts = lineup.Cuts();
    private readonly ProcessorTerms _terms = lineup.Terms;
    private readonly double _share = lineup.Terms.Share;

    public Lineup Lineup => lineup;

    /// <summary>
    /// The least weight at which a job of this duration makes up the loss. It is infinite if the set-up leaves no time
    /// to serve it.
    /// </summary>
    public double BreakEvenWeight(double duration)
    {
        var greatestShareSaved = _share * ((duration - _terms.Setup) / duration);
        if (greatestShareSaved <= Tolerance.Served)
        {
            return double.PositiveInfinity;
        }

        return _terms.GrossWeight(NetBreakEvenWeight(duration, BestCut(duration)));
    }

    public Lineup With(Candidate job) => lineup.With(job, BestCut(job.Duration));

    public Cut BestCut(double duration)
    {
        // The first cut is at time 0, where a job is served if it is anywhere.
        var best = _cuts[0];
        var leastWeight = NetBreakEvenWeight(duration, best);
        foreach (var cut in _cuts)
        {
            var isServed = _share * WorkLeft(duration, cut) > Tolerance.Served * duration;
            if (isServed && NetBreakEvenWeight(duration, cut) < leastWeight)
            {
                best = cut;
                leastWeight = NetBreakEvenWeight(duration, cut);
            }
        }

        return best;
    }

    /// <summary>What a job must make up at a cut, whatever its duration.</summary>
    public double LossAt(Cut cut) => loss + (cut.Price * _terms.Setup) + _terms.NetPieceCost;

    private double WorkLeft(double duration, Cut cut) => duration - (cut.Time + _terms.Setup);

    private double NetBreakEvenWeight(double duration, Cut cut) =>
        (cut.Price / _terms.Speed) + (LossAt(cut) / _share / WorkLeft(duration, cut));
}

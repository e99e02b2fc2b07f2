namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The arithmetic of a synchronized piece on a processor that is free at some time. Weights are net weights.
/// Under ideal terms every factor is a half, so the results are the paper's formulas to the last bit.
/// </summary>
internal readonly struct PieceModel(ProcessorTerms terms)
{
    /// <summary>α: the share of a job's remaining work that its piece does.</summary>
    public double Share { get; } = terms.Share;

    /// <summary>1 − α: the share that its private processor does meanwhile, which is also the piece's length.</summary>
    public double PrivateShare { get; } = 1 / (1 + terms.Speed);

    public double Speed { get; } = terms.Speed;

    public double Setup { get; } = terms.Setup;

    /// <summary>K′: what a piece costs with the time of its set-up.</summary>
    public double Cost { get; } = terms.NetPieceCost;

    /// <summary>The job's work that is left after the set-up.</summary>
    public double WorkLeft(Candidate job, double time) => job.Duration - (time + Setup);

    public double End(Candidate job, double time) => (Share * (time + Setup)) + (PrivateShare * job.Duration);

    /// <summary>How long the piece holds the processor, with its set-up.</summary>
    public double BusyTime(Candidate job, double time) => Setup + (PrivateShare * WorkLeft(job, time));

    public double Payment(Candidate job, double time) => WorkLeft(job, time) * job.Weight * Share;

    public double Gain(Candidate job, double time) => Payment(job, time) - Cost;

    /// <summary>The time from which a job of positive weight no longer pays for its piece.</summary>
    public double Expiry(Candidate job) => job.Duration - Setup - (Cost / Share / job.Weight);

    public bool CanPay(Candidate job) => job.Weight > 0 && Expiry(job) > 0;

    /// <summary>The price of delay before a job, given the price after it.</summary>
    public double PriceBefore(Candidate job, double price) => Share * (price + job.Weight);

    /// <summary>What the profit gains when the job is put at a cut with this time and price of delay.</summary>
    public double GainAtCut(Candidate job, double time, double price) =>
        (WorkLeft(job, time) * NetRate(job, price)) - FixedLoss(price);

    public bool IsWorthRunning(Candidate job, double time, double price) =>
        WorkLeft(job, time) > 0 && NetRate(job, price) > 0 && GainAtCut(job, time, price) >= 0;

    /// <summary>The price of delay at which a job that is put at a cut gains just this much.</summary>
    public double PriceForGain(Candidate job, double time, double gain) =>
        (Gain(job, time) - gain) / BusyTime(job, time);

    /// <summary>How many pieces shrink a job's remaining work as much as this many do at speed 1.</summary>
    public int PiecesForHalvings(int halvings) => (int)Math.Ceiling(halvings / -Math.Log2(Share));

    private double NetRate(Candidate job, double price) => (Share * job.Weight) - (PrivateShare * price);

    private double FixedLoss(double price) => (price * Setup) + Cost;
}

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// Tells which amounts are too small for a proved optimum to show. A proof holds only to a share of the profit, which
/// is called the doubt here.
/// </summary>
internal readonly struct Resolution(double profit, ProcessorTerms terms)
{
    // A job's figures are proved only if the doubt is under a thousandth of what the job would earn alone.
    private const double LeastJobSize = 1000;

    private readonly double _doubt = Tolerance.Optimal * profit;

    /// <summary>Whether an amount of money is within the doubt.</summary>
    public bool Swamps(double amount) => amount <= _doubt;

    /// <summary>Whether a job pays, but so little that a search may misplace it and still have its proof.</summary>
    public bool Hides(Candidate job) => PaysAtMost(job, LeastJobSize * _doubt);

    /// <summary>Whether a job pays, but so little that a search may leave it out altogether.</summary>
    public bool Overlooks(Candidate job) => PaysAtMost(job, _doubt);

    /// <summary>Whether the doubt is a noticeable share of what a job would pay at its entry weight.</summary>
    public bool Blurs(double entryWeight, double duration)
    {
        var payment = terms.NetWeight(entryWeight) * terms.Share * (duration - terms.Setup);
        return payment > 0 && payment <= LeastJobSize * _doubt;
    }

    private bool PaysAtMost(Candidate job, double amount)
    {
        var speedupAlone = terms.Share * Math.Max(0, job.Duration - terms.Setup);
        return terms.Gain(job.Weight, speedupAlone) > 0 && terms.NetWeight(job.Weight) * speedupAlone <= amount;
    }
}

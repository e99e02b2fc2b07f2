using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>One agent's result of a round, worked out from its own job and its contract.</summary>
/// <param name="Piece">Null if the agent was refused.</param>
public readonly record struct Settlement(Piece? Piece, double Speedup, double Completion, double Payment, bool IsServed)
{
    /// <summary>The share of a job's duration by which rounding may make its piece end after its completion.</summary>
    private const double OverrunTolerance = 1e-12;

    internal static Settlement FromRefusal(Job job) =>
        new(Piece: null, Speedup: 0, Completion: job.Duration, Payment: 0, IsServed: false);

    /// <exception cref="ArgumentException">The piece would run on after the job is done.</exception>
    internal static Settlement FromContract(Job job, Piece piece)
    {
        var speedup = piece.Speedup;
        var completion = job.Duration - speedup;
        var latestEnd = completion + (OverrunTolerance * job.Duration);
        var fitsJob = speedup >= 0 && piece.End <= latestEnd;
        if (!fitsJob)
        {
            throw new ArgumentException("The contract does not fit the job.");
        }

        var payment = job.Weight * speedup;
        return new Settlement(piece, speedup, completion, payment, job.IsServedBy(speedup));
    }
}

using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>What a round came to for one agent, worked out from its own job and its contract.</summary>
/// <param name="Piece">Null if the agent was refused.</param>
public readonly record struct Settlement(Piece? Piece, double Speedup, double Completion, double Payment, bool IsServed)
{
    internal static Settlement Refused(Job job) => new(null, 0, job.Duration, 0, false);

    /// <exception cref="ArgumentException">The piece would run on after the job is done.</exception>
    internal static Settlement Under(Job job, Piece piece)
    {
        var completion = job.Duration - piece.Speedup;
        return piece.Speedup >= 0 && piece.End <= completion + (Tolerance.Rounding * job.Duration)
            ? new(piece, piece.Speedup, completion, job.Weight * piece.Speedup, job.IsServedBy(piece.Speedup))
            : throw new ArgumentException("The contract does not fit the job.");
    }
}

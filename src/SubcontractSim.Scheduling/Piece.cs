namespace SubcontractSim.Scheduling;

/// <summary>The part of a job that runs on a shared processor.</summary>
/// <param name="Job">The job's index in <see cref="Instance.Jobs"/>, from 0.</param>
/// <param name="Processor">The shared processor's number, from 1.</param>
/// <param name="Start">When the piece begins.</param>
/// <param name="End">When the piece ends.</param>
public readonly record struct Piece(int Job, int Processor, double Start, double End)
{
    /// <summary>The time the job's agent saves, which is the piece's length.</summary>
    public double Speedup => End - Start;
}

namespace SubcontractSim.Market.Clock;

/// <summary>How far a job has come. Its private processor always works on it, and a shared one may help.</summary>
/// <param name="Due">When the job would finish if it had only the pieces that have ended.</param>
/// <param name="WorkStart">When the set-up of the running piece ends.</param>
/// <param name="Speed">The speed of the running piece, or 0 if no piece is running.</param>
internal readonly record struct JobProgress(Moment Due, Moment WorkStart = default, double Speed = 0)
{
    /// <summary>When the job finishes if nothing changes. The two processors share what the set-up leaves.</summary>
    public Moment Finish
    {
        get
        {
            var leftAfterSetup = Due - WorkStart;
            return Speed > 0 && leftAfterSetup > 0 ? WorkStart + (leftAfterSetup / (1 + Speed)) : Due;
        }
    }

    public static JobProgress AtArrival(Order order) => new(new Moment(order.Arrival) + order.Duration);

    public JobProgress WithPiece(Moment workStart, double speed) => new(Due, workStart, speed);

    /// <summary>The job once its running piece is cut short.</summary>
    public JobProgress CutAt(Moment now) => Speed > 0 ? new(Due + (-Speed * now.Since(WorkStart))) : this;
}

namespace SubcontractSim.Scheduling;

/// <summary>How each shared processor works, and what its use costs. The defaults are the paper's model.</summary>
public sealed record ProcessorTerms
{
    internal const double MinSpeed = 0.01;
    internal const double MaxSpeed = 100;

    /// <summary>How many times as fast as a private processor, from 0.01 to 100.</summary>
    public double Speed
    {
        get;
        init => field = Checked(value, MinSpeed, MaxSpeed);
    } = 1;

    /// <summary>The time before each piece, during which the private processor works on.</summary>
    public double Setup
    {
        get;
        init => field = Checked(value, 0, Job.MaxValue);
    }

    /// <summary>What each piece costs.</summary>
    public double PieceCost
    {
        get;
        init => field = Checked(value, 0, Job.MaxValue);
    }

    /// <summary>What each unit of busy time costs, set-ups included.</summary>
    public double TimeCost
    {
        get;
        init => field = Checked(value, 0, Job.MaxValue);
    }

    internal static ProcessorTerms Ideal { get; } = new();

    internal bool IsIdeal => HasIdealPieces && TimeCost == 0;

    /// <summary>Whether the paper's results hold for the net weights.</summary>
    internal bool HasIdealPieces => Speed == 1 && Setup == 0 && PieceCost == 0;

    /// <summary>Whether it costs time or money to begin a piece, and so to cut one short.</summary>
    internal bool HasCostlyStarts => Setup > 0 || PieceCost > 0;

    /// <summary>α: the share of a job's remaining work that a synchronized piece does.</summary>
    internal double Share => Speed / (1 + Speed);

    /// <summary>K′: what a piece costs with the time of its set-up.</summary>
    internal double NetPieceCost => PieceCost + (TimeCost * Setup);

    /// <summary>
    /// w′: the weight less the cost of the processor time needed to save one unit of time. It may be negative.
    /// </summary>
    internal double NetWeight(double weight) => weight - (TimeCost / Speed);

    /// <summary>The weight that has this net weight.</summary>
    internal double GrossWeight(double netWeight) => netWeight + (TimeCost / Speed);

    /// <summary>What a piece with this speedup costs, with its time and its set-up.</summary>
    internal double Cost(double speedup) => NetPieceCost + (TimeCost * speedup / Speed);

    /// <summary>What a piece with this speedup adds to the profit.</summary>
    internal double Gain(double weight, double speedup) => (NetWeight(weight) * speedup) - NetPieceCost;

    private static double Checked(double value, double min, double max)
    {
        if (!(value >= min && value <= max))
        {
            throw new ArgumentOutOfRangeException(
                nameof(value),
                value,
                FormattableString.Invariant($"Must be from {min} to {max}.")
            );
        }

        return Math.Abs(value); // Turns -0 into 0.
    }
}

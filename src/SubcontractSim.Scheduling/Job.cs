namespace SubcontractSim.Scheduling;

/// <summary>The work one agent holds, and what it pays to finish sooner.</summary>
public readonly record struct Job
{
    // The product of two such values, summed over any number of jobs, still fits a double.
    internal const double MaxValue = 1e100;

    /// <summary>Makes a job.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The duration is not above 0, the weight is negative, or either is above 1e100 or not a number.
    /// </exception>
    public Job(double duration, double weight = 1)
    {
        if (duration is not (> 0 and <= MaxValue))
        {
            throw new ArgumentOutOfRangeException(nameof(duration), duration, "Must be above 0 and at most 1e100.");
        }

        if (weight is not (>= 0 and <= MaxValue))
        {
            throw new ArgumentOutOfRangeException(nameof(weight), weight, "Must be from 0 to 1e100.");
        }

        Duration = duration;
        Weight = Math.Abs(weight); // Turns -0 into 0.
    }

    /// <summary>The time the job takes on the agent's private processor alone.</summary>
    public double Duration { get; }

    /// <summary>What the agent pays for each unit of time saved.</summary>
    public double Weight { get; }

    /// <summary>Whether a speedup counts as service: it exceeds 1e-9 of the duration.</summary>
    public bool IsServedBy(double speedup) => speedup > Tolerance.Served * Duration;
}

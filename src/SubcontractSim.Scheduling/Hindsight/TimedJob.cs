namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>A job, and when it arrives.</summary>
internal readonly record struct TimedJob(double Arrival, Job Job);

using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>What one job's presence does to the speedups of the others.</summary>
internal static class Displacement
{
    /// <summary>
    /// The lineup as a schedule of all the jobs, including those that <see cref="EqualWeights"/> puts back.
    /// </summary>
    public static Schedule ToSchedule(Instance instance, int jobIndex, Lineup lineup)
    {
        // The job's weight here only decides which dropped jobs are put back. With weight 0, the job itself stays out.
        var running = lineup.Sequences.SelectMany(sequence => sequence);
        var weight = running.Where(job => job.JobIndex == jobIndex).Sum(job => job.Weight);
        Job[] jobs = [.. instance.Jobs];
        jobs[jobIndex] = new Job(jobs[jobIndex].Duration, weight);
        var schedule = ScheduleBuilder.FromSequences(
            new Instance(jobs, instance.Processors, instance.Terms),
            lineup.Sequences
        );
        return EqualWeights.RestoreDroppedJobs(schedule);
    }

    /// <summary>The other jobs whose speedups differ between two schedules, the greatest loss first.</summary>
    public static SpeedupChange[] Changes(int jobIndex, Schedule without, Schedule with)
    {
        var jobs = without.Instance.Jobs;
        var before = ServedSpeedups(without);
        var after = ServedSpeedups(with);
        var changes = Enumerable
            .Range(0, jobs.Count)
            .Where(other => other != jobIndex && jobs[other].IsServedBy(Math.Abs(after[other] - before[other])))
            .Select(other => new SpeedupChange(other, before[other], after[other]));
        return [.. changes.OrderBy(change => change.With - change.Without)];
    }

    private static double[] ServedSpeedups(Schedule schedule)
    {
        var jobs = schedule.Instance.Jobs;
        var speedups = new double[jobs.Count];
        foreach (var piece in schedule.Pieces.Where(piece => jobs[piece.Job].IsServedBy(piece.Speedup)))
        {
            speedups[piece.Job] = piece.Speedup;
        }

        return speedups;
    }
}

namespace SubcontractSim.Scheduling.Policies;

internal sealed class KeySequencePolicy()
    : RulePolicy("key-sequence", "only the jobs that outweigh the longer ones, by rising duration")
{
    public override Schedule Build(Instance instance)
    {
        var builder = new ScheduleBuilder(instance);
        foreach (var keyJob in KeyJobsShortestFirst(instance))
        {
            builder.Append(keyJob.JobIndex, keyJob.Processor);
        }

        return builder.Build();
    }

    /// <summary>
    /// Walks the jobs from the longest down. Each processor has the weight of the last job that it was given. A job
    /// that outweighs the lightest processor is a key job, and is given to that processor.
    /// </summary>
    private static Stack<KeyJob> KeyJobsShortestFirst(Instance instance)
    {
        var lightestFirst = new PriorityQueue<int, (double Weight, int Processor)>(instance.Processors);
        for (var processor = 0; processor < instance.Processors; processor++)
        {
            lightestFirst.Enqueue(processor, (double.NegativeInfinity, processor));
        }

        var keyJobs = new Stack<KeyJob>();
        foreach (var job in Candidate.LongestFirst(instance.Sorted))
        {
            if (lightestFirst.TryPeek(out var processor, out var lightest) && job.Weight > lightest.Weight)
            {
                lightestFirst.DequeueEnqueue(processor, (job.Weight, processor));
                keyJobs.Push(new KeyJob(job.JobIndex, processor));
            }
            else if (instance.Reasons is { } reasons)
            {
                var rival = keyJobs.First(kept => kept.Processor == processor).JobIndex;
                var everywhere = instance.Processors > 1 ? ", and every other processor has such an order too" : "";
                reasons[job.JobIndex] = new Reason(
                    "is dropped by key-sequence: "
                        + $"{Reason.RivalMark} is at least as long and pays at least as well{everywhere}.",
                    rival
                );
            }
        }

        return keyJobs;
    }

    private readonly record struct KeyJob(int JobIndex, int Processor);
}

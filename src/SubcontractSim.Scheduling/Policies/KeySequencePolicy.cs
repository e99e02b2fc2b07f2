namespace SubcontractSim.Scheduling.Policies;

internal sealed class KeySequencePolicy()
    : RulePolicy("key-sequence", "only the jobs that outweigh the longer ones, by rising duration")
{
    public override Schedule Build(Instance instance)
    {
        // From the longest job down, each processor is held by one of the heaviest jobs seen.
        var holders = new PriorityQueue<int, (double Weight, int Processor)>(
            Enumerable.Range(0, instance.Processors).Select(free => (free, (double.NegativeInfinity, free)))
        );
        var keys = new Stack<(int Job, int Processor)>();
        foreach (var job in Candidate.LongestFirst(instance.Sorted))
        {
            if (holders.TryPeek(out var processor, out var lightest) && job.Weight > lightest.Weight)
            {
                holders.DequeueEnqueue(processor, (job.Weight, processor));
                keys.Push((job.Job, processor));
            }
        }

        var builder = new ScheduleBuilder(instance);
        foreach (var (job, processor) in keys)
        {
            builder.Append(job, processor);
        }

        return builder.Build();
    }
}

namespace SubcontractSim.Scheduling.Policies;

internal sealed class FirstComePolicy() : RulePolicy("first-come", "arrival order, each agent taking all it can")
{
    public override Schedule Build(Instance instance)
    {
        var builder = new ScheduleBuilder(instance);
        var soonestFree = new PriorityQueue<int, (double Time, int Processor)>(
            Enumerable.Range(0, instance.Processors).Select(processor => (processor, (0.0, processor)))
        );
        for (var job = 0; job < instance.Jobs.Count; job++)
        {
            var processor = soonestFree.Peek();
            soonestFree.DequeueEnqueue(processor, (builder.Append(job, processor), processor));
        }

        return builder.Build();
    }
}

namespace SubcontractSim.Scheduling.Policies;

internal sealed class FirstComePolicy() : RulePolicy("first-come", "arrival order, each agent taking all it can")
{
    public override Schedule Build(Instance instance)
    {
        var builder = new ScheduleBuilder(instance);

        // The processor that is free first is at the front, and the lowest number breaks a tie.
        var processors = new PriorityQueue<int, (double FreeAt, int Processor)>(instance.Processors);
        for (var processor = 0; processor < instance.Processors; processor++)
        {
            processors.Enqueue(processor, (0, processor));
        }

        for (var job = 0; job < instance.Jobs.Count; job++)
        {
            var processor = processors.Peek();
            var freeAt = builder.Append(job, processor);
            processors.DequeueEnqueue(processor, (freeAt, processor));
        }

        return builder.Build();
    }
}

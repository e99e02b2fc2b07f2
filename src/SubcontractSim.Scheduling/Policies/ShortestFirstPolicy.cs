namespace SubcontractSim.Scheduling.Policies;

internal sealed class ShortestFirstPolicy() : RulePolicy("shortest-first", "every job, by rising duration")
{
    public override Schedule Build(Instance instance)
    {
        var builder = new ScheduleBuilder(instance);
        for (var i = 0; i < instance.Sorted.Length; i++)
        {
            builder.Append(instance.Sorted[i].JobIndex, processor: i % instance.Processors);
        }

        return builder.Build();
    }
}

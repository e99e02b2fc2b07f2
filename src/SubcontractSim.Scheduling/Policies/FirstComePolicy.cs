namespace SubcontractSim.Scheduling.Policies;

internal sealed class FirstComePolicy() : RulePolicy("first-come", "queue order, each agent taking all it can")
{
    public override Schedule Build(Instance instance) =>
        ScheduleBuilder.FromList(instance, [.. Enumerable.Range(0, instance.Jobs.Count)]);
}

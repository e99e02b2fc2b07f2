namespace SubcontractSim.Scheduling.Policies;

internal sealed class HeaviestFirstPolicy() : RulePolicy("heaviest-first", "every job, by falling weight")
{
    public override Schedule Build(Instance instance)
    {
        // The sort is stable, so the shorter of two equal weights stays first.
        var jobs = instance.Sorted.OrderByDescending(job => job.Weight).Select(job => job.JobIndex);
        return ScheduleBuilder.FromList(instance, jobs);
    }
}

namespace SubcontractSim.Scheduling.Policies;

internal sealed class HeaviestFirstPolicy() : RulePolicy("heaviest-first", "every job, by falling weight")
{
    public override Schedule Build(Instance instance)
    {
        Candidate[] jobs = [.. instance.Sorted];
        jobs.AsSpan().Sort(HeaviestThenShortest);
        return ScheduleBuilder.FromList(instance, Array.ConvertAll(jobs, job => job.JobIndex));
    }

    private static int HeaviestThenShortest(Candidate first, Candidate second) =>
        first.Weight == second.Weight ? first.CompareTo(second) : second.Weight.CompareTo(first.Weight);
}

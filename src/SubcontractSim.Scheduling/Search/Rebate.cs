namespace SubcontractSim.Scheduling.Search;

/// <summary>An amount that is added to the profit of every sequence that runs one job.</summary>
internal readonly record struct Rebate(int JobIndex, double Amount)
{
    public static Rebate None => new(JobIndex: -1, Amount: 0);

    public double For(Candidate job) => job.JobIndex == JobIndex ? Amount : 0;
}

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// An amount off the cost of one job's piece. It must not exceed that cost, since the rules of the search assume that a
/// job with no work left can be left out at no loss.
/// </summary>
internal readonly record struct Rebate(int JobIndex, double Amount)
{
    public static Rebate None => new(JobIndex: -1, Amount: 0);

    public double For(Candidate job) => job.JobIndex == JobIndex ? Amount : 0;
}

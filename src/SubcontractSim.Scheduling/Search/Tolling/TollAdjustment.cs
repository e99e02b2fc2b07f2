namespace SubcontractSim.Scheduling.Search.Tolling;

/// <summary>
/// One cycle of the search for tolls. Each step raises the tolls of the jobs that are run more than once, and lowers
/// the others. Tolls differ by many orders of magnitude, so each moves in proportion to itself.
/// </summary>
internal sealed class TollAdjustment(TolledJob[] jobs, double[] grid, Incumbent best)
{
    private const int StepsPerCycle = 20;

    // The processors all choose alike, so a job's use jumps between 0 and many. The use is therefore averaged over the
    // steps, and the newest step has this share in the average.
    private const double Smoothing = 0.04;

    // A job that barely outlasts a grid point can be run there almost without end.
    private const int MostUsesPerProcessor = 8;

    // A toll of 0 cannot move in proportion to itself. It moves as if it were this share of the gap per job.
    private const double LeastScaleShare = 0.1;

    /// <returns>
    /// The least bound met. That value leaves out the jobs that are not in use, so it is not a proved bound.
    /// </returns>
    public double Run(double stepSize, Effort effort)
    {
        var relaxation = new TollRelaxation(
            [.. jobs.Select(job => job.Candidate)],
            grid,
            best.Instance.Processors,
            best.Instance.Model
        );
        double[] tolls = [.. jobs.Select(job => job.Toll)];
        double[] bestTolls = [.. tolls];
        var uses = new double[jobs.Length];
        var leastBound = double.PositiveInfinity;
        for (var step = 0; step < StepsPerCycle && !effort.IsSpent; step++)
        {
            var bound = relaxation.Bound(tolls, effort);
            if (bound < leastBound)
            {
                leastBound = bound;
                tolls.CopyTo(bestTolls, 0);
            }

            relaxation.CountUses(uses);
            Move(tolls, uses, stepSize, gap: Math.Min(leastBound, best.UpperBound) - best.Payoff);
        }

        foreach (var (i, job) in jobs.Index())
        {
            job.Toll = tolls[i];
            job.BestToll = bestTolls[i];
        }

        return leastBound;
    }

    private void Move(double[] tolls, double[] uses, double stepSize, double gap)
    {
        var leastScale = LeastScaleShare * Math.Max(0, gap) / jobs.Length;
        var mostUses = MostUsesPerProcessor * best.Instance.Processors;
        for (var i = 0; i < jobs.Length; i++)
        {
            var job = jobs[i];
            var overuse = Math.Min(uses[i], mostUses) - 1;
            job.Overuse += Smoothing * (overuse - job.Overuse);
            var change = Math.Min(1, stepSize * job.Overuse) * (tolls[i] + leastScale);
            tolls[i] = Math.Max(0, tolls[i] + change);
        }
    }
}

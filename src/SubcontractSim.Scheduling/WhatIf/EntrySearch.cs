namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// The weight at which a job enters the optimum, and the opening that it then takes. The weight is infinite if none
/// would do.
/// </summary>
internal sealed record Entry(double Weight, Opening Opening, bool IsProved);

/// <summary>
/// Newton's method from above. The job is given the weight at which the best known opening breaks even. If the optimum
/// then earns more than it does without the job, it shows a better opening. Otherwise that is the entry weight.
/// </summary>
internal static class EntrySearch
{
    /// <summary>
    /// Finds a job's entry. The parameter <c>rest</c> is the optimum without the job, and <c>hints</c> are known
    /// openings whose losses are measured from that optimum.
    /// </summary>
    public static Entry Run(
        WhatIfSolver solver,
        Candidate job,
        Answer rest,
        IEnumerable<Opening> hints,
        CancellationToken cancellation
    )
    {
        var openings = hints.Prepend(new Opening(rest.Lineup, loss: 0));
        var opening = openings.MinBy(hint => hint.BreakEvenWeight(job.Duration))!;
        var weight = opening.BreakEvenWeight(job.Duration);
        if (double.IsInfinity(weight))
        {
            return new Entry(weight, opening, IsProved: true);
        }

        // No job enters at a weight below the cost of its time.
        var leastWeight = rest.Lineup.Terms.GrossWeight(netWeight: 0);
        while (weight > leastWeight)
        {
            var answer = solver.With(job with { Weight = Math.Min(weight, Job.MaxValue) }, cancellation);
            var entry = new Entry(weight, opening, rest.IsProved && answer.IsProved);
            if (answer.Lineup.Profit <= rest.Lineup.Profit * (1 + Tolerance.Rounding))
            {
                return entry;
            }

            var others = answer.Lineup.Without(job.JobIndex);
            var found = new Opening(others, loss: Math.Max(0, rest.Lineup.Profit - others.Profit));
            var lowerWeight = found.BreakEvenWeight(job.Duration);
            if (lowerWeight >= weight)
            {
                return entry;
            }

            opening = found;
            weight = lowerWeight;
        }

        return new Entry(leastWeight, opening, rest.IsProved);
    }
}

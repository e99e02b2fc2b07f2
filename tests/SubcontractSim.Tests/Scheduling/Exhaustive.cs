using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>
/// The optimum by trying every sequence on every processor. It shares no code or rule with the solver.
/// </summary>
internal static class Exhaustive
{
    public static double Optimum(Job[] jobs, int processors = 1, ProcessorTerms? terms = null) =>
        BestPayoff(jobs, terms ?? new ProcessorTerms(), usedSet: 0, time: 0, processors);

    /// <summary>The jobs with all their digits, for the message of a failed assertion.</summary>
    public static string Describe(Job[] jobs) =>
        string.Join(' ', jobs.Select(job => $"({job.Duration:R}, {job.Weight:R})"));

    /// <summary>
    /// The most that the unused jobs earn, when the current processor is free at a time and the others are empty.
    /// Bit i of the set stands for job i.
    /// </summary>
    private static double BestPayoff(Job[] jobs, ProcessorTerms terms, int usedSet, double time, int processors)
    {
        // Either the current processor runs nothing more, or it runs one of the unused jobs next.
        var best = processors > 1 ? BestPayoff(jobs, terms, usedSet, time: 0, processors - 1) : 0;
        for (var i = 0; i < jobs.Length; i++)
        {
            var jobBit = 1 << i;
            var isUsed = (usedSet & jobBit) != 0;
            if (isUsed || jobs[i].Duration <= time + terms.Setup)
            {
                continue;
            }

            var length = (jobs[i].Duration - (time + terms.Setup)) / (1 + terms.Speed);
            var busyTime = terms.Setup + length;
            var payment = (jobs[i].Weight * length * terms.Speed) - terms.PieceCost - (terms.TimeCost * busyTime);
            var laterPayments = BestPayoff(jobs, terms, usedSet | jobBit, time + busyTime, processors);
            best = Math.Max(best, payment + laterPayments);
        }

        return best;
    }
}

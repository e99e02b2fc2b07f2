using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>
/// The optimum by trying every sequence on every processor. It shares no code or rule with the solver.
/// </summary>
internal static class Exhaustive
{
    public static double Optimum(Job[] jobs, int processors = 1) => Best(jobs, used: 0, time: 0, processors);

    public static string Show(Job[] jobs) =>
        string.Join(' ', jobs.Select(job => $"({job.Duration:R}, {job.Weight:R})"));

    private static double Best(Job[] jobs, int used, double time, int processors)
    {
        var best = processors > 1 ? Best(jobs, used, 0, processors - 1) : 0;
        for (var i = 0; i < jobs.Length; i++)
        {
            if ((used & (1 << i)) == 0 && jobs[i].Duration > time)
            {
                var speedup = (jobs[i].Duration - time) / 2;
                best = Math.Max(
                    best,
                    (jobs[i].Weight * speedup) + Best(jobs, used | (1 << i), time + speedup, processors)
                );
            }
        }

        return best;
    }
}

namespace SubcontractSim.Scheduling.Search.Tolling;

/// <summary>Chooses the times at which the toll bound is worked out. Any choice gives a true bound.</summary>
internal static class TollGrid
{
    // The bound divides by the cells' widths. This keeps them far from underflow.
    private const double LeastTime = 1e-100;

    /// <summary>
    /// A grid with at most about the given number of points. Half are ends of the schedule's pieces, where
    /// interpolation would cost most. A quarter are durations, which follow the instance's scales, and a quarter are
    /// evenly spaced.
    /// </summary>
    public static double[] Around(Schedule schedule, Candidate[] sorted, int points)
    {
        var longest = sorted[^1].Duration;
        var evenSteps = Math.Max(1, points / 4);
        var ends = Quantiles(schedule.Pieces.Select(piece => piece.End), points / 2);
        var durations = Quantiles(sorted.Select(job => job.Duration), points / 4);
        var evenTimes = Enumerable.Range(1, evenSteps - 1).Select(step => longest * step / evenSteps);
        var inner = ends.Concat(durations).Concat(evenTimes).Where(time => time > LeastTime && time < longest);
        return [0, .. inner.Distinct().Order(), longest];
    }

    /// <summary>The grid with each cell cut into equal parts, where rounding leaves room.</summary>
    public static double[] Subdivided(double[] grid, int parts)
    {
        var finer = new List<double> { 0 };
        foreach (var (start, end) in grid.Zip(grid.Skip(1)))
        {
            for (var part = 1; part < parts; part++)
            {
                var time = start + ((end - start) * part / parts);
                if (time > finer[^1] && time < end)
                {
                    finer.Add(time);
                }
            }

            finer.Add(end);
        }

        return [.. finer];
    }

    private static IEnumerable<double> Quantiles(IEnumerable<double> times, int count)
    {
        double[] sorted = [.. times.Distinct().Order()];
        var taken = Math.Min(count, sorted.Length);
        return Enumerable.Range(0, taken).Select(rank => sorted[(long)rank * sorted.Length / taken]);
    }
}

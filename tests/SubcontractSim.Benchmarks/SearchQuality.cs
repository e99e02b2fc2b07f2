using System.Globalization;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>How close the exact policy comes, and how fast, where it may end without a proof.</summary>
internal static class SearchQuality
{
    public static void HardFamilies()
    {
        Header("Family", "Jobs", "Proved", "Mean time", "Longest time", "Largest gap");
        foreach (
            var (family, jobs) in Families.Hard.SelectMany(family =>
                ((int[])[1000, 10_000, 100_000]).Select(jobs => (family, jobs))
            )
        )
        {
            Row([
                family,
                $"{jobs:N0}",
                .. Summary(Enumerable.Range(1, 3).Select(seed => Families.Draw(family, jobs, seed))),
            ]);
        }

        Console.WriteLine(
            $"\nPeak memory so far: {System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB"
        );
    }

    public static void SeveralProcessors()
    {
        var shortfalls = (
            from family in Families.All
            from seed in Enumerable.Range(1, 30)
            let instance = new Instance(Families.Draw(family, 12, seed), 2 + (seed % 3))
            select 1 - (Improved(instance) / Policy.Exact.Solve(instance).Payoff)
        ).ToList();
        Console.WriteLine(
            $"\nThe improvement search alone, on {shortfalls.Count} instances of 12 jobs on 2 to 4 processors, "
                + $"falls short of the optimum by {shortfalls.Average():0.000%} on "
                + $"average and {shortfalls.Max():0.00%} at most."
        );
        Header("Jobs", "Processors", "Proved", "Mean time", "Longest time", "Largest gap", "Mean gap");
        foreach (
            var (jobs, processors) in ((int[])[14, 100, 1000, 100_000]).SelectMany(jobs =>
                ((int[])[2, 4, 16]).Select(count => (jobs, count))
            )
        )
        {
            Row([
                $"{jobs:N0}",
                processors,
                .. Summary(
                    Families.All.Select(family => Families.Draw(family, jobs, seed: 1)),
                    processors,
                    withMeanGap: true
                ),
            ]);
        }
    }

    /// <param name="path">
    /// OR-Library's wt100.txt: for each instance 100 durations, 100 weights and 100 due dates.
    /// </param>
    public static void OrLibrary(string? path)
    {
        if (path is null)
        {
            Console.WriteLine("\nSkipped. Set WT100 to the path of OR-Library's wt100.txt.");
            return;
        }

        var instances = File.ReadAllText(path)
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture))
            .Chunk(300)
            .Select(numbers =>
                numbers[..100].Zip(numbers[100..200], (duration, weight) => new Job(duration, weight)).ToArray()
            )
            .ToList();
        Header("Proved", "Mean time", "Longest time", "Largest gap");
        Row(Summary(instances));
        var shares = instances
            .Select(jobs => new Instance(jobs))
            .Select(one => Policy.Standard.Solve(one).Payoff / Policy.Exact.Solve(one).Payoff)
            .ToList();
        Console.WriteLine(
            $"\nstandard earns {shares.Average():0%} of the optimum on average, and {shares.Min():0%} at worst."
        );
    }

    private static double Improved(Instance instance)
    {
        var best = new Incumbent(instance);
        best.Offer(Policy.Standard.Solve(instance).Schedule, Policy.Standard.Name);
        ImprovementSearch.Run(best, new Effort(new SearchOptions(), default));
        return best.Payoff;
    }

    private static object[] Summary(IEnumerable<Job[]> instances, int processors = 1, bool withMeanGap = false)
    {
        var runs = instances.Select(jobs => Timed(() => Policy.Exact.Solve(new Instance(jobs, processors)))).ToList();
        object[] cells =
        [
            $"{runs.Count(run => run.Result.Status == Status.Optimal)} of {runs.Count}",
            Time(runs.Average(run => run.Seconds)),
            Time(runs.Max(run => run.Seconds)),
            $"{runs.Max(run => run.Result.Gap):0.###%}",
        ];
        return withMeanGap ? [.. cells, $"{runs.Average(run => run.Result.Gap):0.###%}"] : cells;
    }
}

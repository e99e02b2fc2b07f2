using System.Diagnostics;
using System.Globalization;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>How close the exact policy comes, and how fast, where it may end without a proof.</summary>
internal static class SearchQuality
{
    private const int OrLibraryJobs = 100;

    private static readonly Dictionary<string, Func<Job[], ProcessorTerms>> TermsByName = new()
    {
        ["set-up"] = jobs => new() { Setup = 0.01 * jobs.Average(job => job.Duration) },
        ["piece cost"] = jobs => new() { PieceCost = 0.01 * jobs.Average(job => job.Duration * job.Weight) },
        ["speed 2"] = _ => new() { Speed = 2 },
    };

    public static void HardFamilies()
    {
        int[] sizes = [1000, 10_000, 100_000];
        PrintHeader("Family", "Jobs", "Proved", "Mean time", "Longest time", "Largest gap");
        foreach (var family in Families.Hard)
        {
            foreach (var size in sizes)
            {
                var jobSets = Enumerable.Range(1, 3).Select(seed => Families.Draw(family, size, seed));
                var runs = SolveExactly(jobSets);
                PrintRow([family, $"{size:N0}", .. SummaryCells(runs)]);
            }
        }

        var peakBytes = Process.GetCurrentProcess().PeakWorkingSet64;
        Console.WriteLine($"\nPeak memory so far: {FormatMemory(peakBytes)}");
    }

    public static void SeveralProcessors()
    {
        PrintImprovementShortfall();

        int[] sizes = [14, 100, 1000, 100_000];
        int[] processorCounts = [2, 4, 16];
        PrintHeader("Jobs", "Processors", "Proved", "Mean time", "Longest time", "Largest gap", "Mean gap", "Level");
        foreach (var size in sizes)
        {
            foreach (var processors in processorCounts)
            {
                var jobSets = Families.All.Select(family => Families.Draw(family, size, seed: 1));
                var runs = SolveExactly(jobSets, processors);
                var meanGap = runs.Average(run => run.Result.Gap);
                var levelGap = runs.Average(run => GapToLevelBound(run.Result));
                PrintRow([$"{size:N0}", processors, .. SummaryCells(runs), $"{meanGap:0.###%}", $"{levelGap:0.#%}"]);
            }
        }
    }

    public static void SpeedSetupAndCosts()
    {
        // This long search gets the code compiled before the short ones are timed.
        SolveExactly([Families.Draw("narrow", jobs: 40, seed: 1)], processors: 1, TermsByName["speed 2"]);

        PrintHeader(
            "Terms",
            "Jobs",
            "Processors",
            "Proved",
            "Mean time",
            "Longest time",
            "Largest gap",
            "Mean gap",
            "Level"
        );
        (int Jobs, int Processors)[] sizes = [(100, 1), (1000, 1), (100_000, 1), (100, 4)];
        foreach (var (size, processors) in sizes)
        {
            foreach (var (name, termsFor) in TermsByName)
            {
                var jobSets = Families.All.Select(family => Families.Draw(family, size, seed: 1));
                var runs = SolveExactly(jobSets, processors, termsFor);
                var meanGap = runs.Average(run => run.Result.Gap);
                var levelGap = runs.Average(run => GapToLevelBound(run.Result));
                PrintRow([
                    name,
                    $"{size:N0}",
                    processors,
                    .. SummaryCells(runs),
                    $"{meanGap:0.###%}",
                    $"{levelGap:0.#%}",
                ]);
            }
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

        var jobSets = ReadOrLibrary(path);
        PrintHeader("Proved", "Mean time", "Longest time", "Largest gap");
        PrintRow(SummaryCells(SolveExactly(jobSets)));

        var shares = jobSets.ConvertAll(StandardShareOfOptimum);
        Console.WriteLine(
            $"\nstandard earns {shares.Average():0%} of the optimum on average, and {shares.Min():0%} at worst."
        );
    }

    private static List<Job[]> ReadOrLibrary(string path)
    {
        // A null separator splits at any white space.
        var words = File.ReadAllText(path).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var numbers = words.Select(word => double.Parse(word, CultureInfo.InvariantCulture));
        var jobSets = new List<Job[]>();
        foreach (var instance in numbers.Chunk(3 * OrLibraryJobs))
        {
            var durations = instance[..OrLibraryJobs];
            var weights = instance[OrLibraryJobs..(2 * OrLibraryJobs)];
            jobSets.Add([.. durations.Zip(weights, (duration, weight) => new Job(duration, weight))]);
        }

        return jobSets;
    }

    /// <summary>Rounding can put a payoff that meets the bound just above it, which counts as no gap.</summary>
    private static double GapToLevelBound(Solution solution) =>
        Math.Max(0, 1 - (solution.Profit / Bounds.Level(solution.Schedule.Instance)));

    private static double StandardShareOfOptimum(Job[] jobs)
    {
        var instance = new Instance(jobs);
        return Policy.Standard.Solve(instance).Payoff / Policy.Exact.Solve(instance).Payoff;
    }

    private static void PrintImprovementShortfall()
    {
        var shortfalls = new List<double>();
        foreach (var family in Families.All)
        {
            for (var seed = 1; seed <= 30; seed++)
            {
                var processors = 2 + (seed % 3);
                var instance = new Instance(Families.Draw(family, 12, seed), processors);
                var shareOfOptimum = ImprovementSearchPayoff(instance) / Policy.Exact.Solve(instance).Payoff;
                shortfalls.Add(1 - shareOfOptimum);
            }
        }

        Console.WriteLine(
            $"\nThe improvement search alone, on {shortfalls.Count} instances of 12 jobs on 2 to 4 processors, "
                + $"falls short of the optimum by {shortfalls.Average():0.000%} on "
                + $"average and {shortfalls.Max():0.00%} at most."
        );
    }

    private static double ImprovementSearchPayoff(Instance instance)
    {
        var best = new Incumbent(instance);
        best.Offer(Policy.Standard.Solve(instance).Schedule, Policy.Standard.Name);
        ImprovementSearch.Run(best, new Effort(new SearchOptions(), default));
        return best.Payoff;
    }

    private static List<Timed<Solution>> SolveExactly(
        IEnumerable<Job[]> jobSets,
        int processors = 1,
        Func<Job[], ProcessorTerms>? termsFor = null
    )
    {
        var runs = new List<Timed<Solution>>();
        foreach (var jobs in jobSets)
        {
            var terms = termsFor?.Invoke(jobs) ?? new ProcessorTerms();
            runs.Add(Time(() => Policy.Exact.Solve(new Instance(jobs, processors, terms))));
        }

        return runs;
    }

    /// <summary>The cells under "Proved", "Mean time", "Longest time" and "Largest gap".</summary>
    private static object[] SummaryCells(List<Timed<Solution>> runs) =>
        [
            $"{runs.Count(run => run.Result.Status == Status.Optimal)} of {runs.Count}",
            FormatTime(runs.Average(run => run.Seconds)),
            FormatTime(runs.Max(run => run.Seconds)),
            $"{runs.Max(run => run.Result.Gap):0.###%}",
        ];
}

using System.Diagnostics;
using System.Globalization;
using SubcontractSim.Scheduling;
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
        int[] sizes = [14, 100, 1000, 100_000];
        int[] processorCounts = [2, 4, 16];
        PrintHeader("Jobs", "Processors", "Proved", "Mean time", "Longest time", "Largest gap", "Mean gap");
        foreach (var size in sizes)
        {
            foreach (var processors in processorCounts)
            {
                var jobSets = Families.All.Select(family => Families.Draw(family, size, seed: 1));
                var runs = SolveExactly(jobSets, processors);
                var meanGap = runs.Average(run => run.Result.Gap);
                PrintRow([$"{size:N0}", processors, .. SummaryCells(runs), $"{meanGap:0.###%}"]);
            }
        }
    }

    public static void SpeedSetupAndCosts()
    {
        // This long search gets the code compiled before the short ones are timed.
        SolveExactly([Families.Draw("narrow", jobs: 40, seed: 1)], processors: 1, TermsByName["speed 2"]);

        PrintHeader("Terms", "Jobs", "Processors", "Proved", "Mean time", "Longest time", "Largest gap", "Mean gap");
        (int Jobs, int Processors)[] sizes = [(100, 1), (1000, 1), (100_000, 1), (100, 4)];
        foreach (var (size, processors) in sizes)
        {
            foreach (var (name, termsFor) in TermsByName)
            {
                var jobSets = Families.All.Select(family => Families.Draw(family, size, seed: 1));
                var runs = SolveExactly(jobSets, processors, termsFor);
                var meanGap = runs.Average(run => run.Result.Gap);

                PrintRow([name, $"{size:N0}", processors, .. SummaryCells(runs), $"{meanGap:0.###%}"]);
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

    private static double StandardShareOfOptimum(Job[] jobs)
    {
        var instance = new Instance(jobs);
        return Policy.Standard.Solve(instance).Payoff / Policy.Exact.Solve(instance).Payoff;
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

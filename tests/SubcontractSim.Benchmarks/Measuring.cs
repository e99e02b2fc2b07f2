using System.Diagnostics;

namespace SubcontractSim.Benchmarks;

/// <summary>For work that takes too long, or says too much, for BenchmarkDotNet. Results print as Markdown.</summary>
internal static class Measuring
{
    public static (T Result, double Seconds) Timed<T>(Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        return (work(), clock.Elapsed.TotalSeconds);
    }

    public static double Median(this IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.Median(values);

    public static string Time(double seconds) => seconds < 0.1 ? $"{1000 * seconds:G3} ms" : $"{seconds:0.00} s";

    public static void Header(params string[] cells) =>
        Console.WriteLine($"\n| {string.Join(" | ", cells)} |\n|{string.Concat(cells.Select(_ => "---|"))}");

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}

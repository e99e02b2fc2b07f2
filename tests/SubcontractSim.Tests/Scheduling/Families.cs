using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>The families of random instances that the tests and the benchmarks share.</summary>
internal static class Families
{
    private static readonly Dictionary<string, Func<Random, Job>> Draws = new()
    {
        ["uniform"] = random => new(random.Between(1, 100), random.Between(1, 100)),
        ["integer"] = random => new(random.Next(1, 101), random.Next(1, 11)),
        ["lognormal"] = random => new(Math.Exp(3 + random.Normal()), Math.Exp(1 + (0.5 * random.Normal()))),
        ["correlated"] = random => Tied(random.Between(1, 100), p => p + random.Between(0, 10)),
        ["opposed"] = random => Tied(random.Between(1, 100), p => 101 - p + random.Between(0, 10)),
        ["hyperbolic"] = random => Tied(Math.Pow(10, random.Between(0, 4)), p => random.Between(1, 2) * 1e4 / p),
        ["tiers"] = random =>
            random.Next(3) switch
            {
                0 => new(random.Between(1, 15), 9),
                1 => new(random.Between(10, 60), 4),
                _ => new(random.Between(40, 200), 1.5),
            },
        ["narrow"] = random => new(random.Between(99, 100), random.Between(9.9, 10)),
        ["proportional"] = random => Tied(random.Between(1, 100), p => p),
        ["sawtooth"] = random => Tooth(random.Between(1, 2), Math.Pow(10, random.Next(5))),
    };

    public static IEnumerable<string> All => Draws.Keys;

    /// <summary>The families on which the label search alone scales to millions of jobs.</summary>
    public static IEnumerable<string> Ordinary => All.Except(Hard);

    public static IEnumerable<string> Hard => ["proportional", "sawtooth"];

    public static Job[] Draw(string family, int jobs, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, jobs).Select(_ => Draws[family](random))];
    }

    /// <summary>
    /// Small instances of every family, and ones rich in ties, twins, zero weights and extreme scales.
    /// </summary>
    public static IEnumerable<Job[]> Awkward(int count, int mostJobs, int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var size = random.Next(1, mostJobs + 1);
            var (time, money) = (Math.Pow(10, random.Next(-9, 13)), Math.Pow(10, random.Next(-9, 13)));
            Job[] Repeat(Func<Job> draw) => [.. Enumerable.Range(0, size).Select(_ => draw())];
            var jobs = (i % 7) switch
            {
                0 => Repeat(() => new(random.Next(1, 5), random.Next(0, 4))),
                1 => Repeat(() => new(1 << random.Next(5), 1 << random.Next(5))),
                2 => Repeat(() => new(Math.Pow(10, random.Between(-9, 12)), Math.Pow(10, random.Between(-9, 12)))),
                3 => Repeat(() => new(1 + (random.Next(4) * 1e-15), 1 + (random.Next(4) * 1e-13))),
                4 => random.GetItems(Draw("uniform", 3, random.Next()), size),
                5 => Repeat(() => new(random.Next(1, 12) / 10.0, random.Next(1, 12) / 10.0)),
                _ => Draw(All.ElementAt(random.Next(Draws.Count)), size, random.Next()),
            };
            yield return random.Next(2) == 0
                ? jobs
                : [.. jobs.Select(job => new Job(job.Duration * time, job.Weight * money))];
        }
    }

    private static Job Tied(double duration, Func<double, double> weight) => new(duration, weight(duration));

    private static Job Tooth(double size, double scale) => new(size * scale, size / scale);

    private static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    private static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}

using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Scheduling;

/// <summary>The families of random instances that the tests and the benchmarks share.</summary>
internal static class Families
{
    private const int AwkwardKinds = 7;

    private static readonly Dictionary<string, Func<Random, Job>> Generators = new()
    {
        ["uniform"] = random => new(random.Between(1, 100), random.Between(1, 100)),
        ["integer"] = random => new(random.Next(1, 101), random.Next(1, 11)),
        ["lognormal"] = random => new(Math.Exp(3 + random.Normal()), Math.Exp(1 + (0.5 * random.Normal()))),
        ["correlated"] = Correlated,
        ["opposed"] = Opposed,
        ["hyperbolic"] = Hyperbolic,
        ["tiers"] = Tiered,
        ["narrow"] = random => new(random.Between(99, 100), random.Between(9.9, 10)),
        ["proportional"] = Proportional,
        ["sawtooth"] = Sawtooth,
    };

    public static IEnumerable<string> All => Generators.Keys;

    /// <summary>The families on which the label search alone scales to millions of jobs.</summary>
    public static IEnumerable<string> Ordinary => All.Except(Hard);

    public static IEnumerable<string> Hard => ["proportional", "sawtooth"];

    public static Job[] Draw(string family, int jobs, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, jobs).Select(_ => Generators[family](random))];
    }

    /// <summary>
    /// Small instances of every family, and ones rich in ties, twins, zero weights and extreme scales.
    /// </summary>
    public static IEnumerable<Job[]> Awkward(int count, int maxJobs, int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var size = random.Next(1, maxJobs + 1);
            var durationScale = Math.Pow(10, random.Next(-9, 13));
            var weightScale = Math.Pow(10, random.Next(-9, 13));
            var jobs = DrawAwkward(i % AwkwardKinds, size, random);
            var isScaled = random.Next(2) == 1;
            yield return isScaled ? Scale(jobs, durationScale, weightScale) : jobs;
        }
    }

    public static Job[] Scale(Job[] jobs, double durationScale, double weightScale) =>
        [.. jobs.Select(job => new Job(job.Duration * durationScale, job.Weight * weightScale))];

    private static Job[] DrawAwkward(int kind, int size, Random random)
    {
        Job[] Repeat(Func<Random, Job> draw) => [.. Enumerable.Range(0, size).Select(_ => draw(random))];

        return kind switch
        {
            0 => Repeat(SmallIntegers),
            1 => Repeat(PowersOfTwo),
            2 => Repeat(ExtremeScales),
            3 => Repeat(NearlyEqual),
            4 => CopiesOfThreeJobs(size, random),
            5 => Repeat(Tenths),
            _ => FromAnyFamily(size, random),
        };
    }

    private static Job SmallIntegers(Random random) => new(random.Next(1, 5), random.Next(0, 4));

    private static Job PowersOfTwo(Random random) => new(1 << random.Next(5), 1 << random.Next(5));

    private static Job ExtremeScales(Random random) =>
        new(Math.Pow(10, random.Between(-9, 12)), Math.Pow(10, random.Between(-9, 12)));

    private static Job NearlyEqual(Random random) => new(1 + (random.Next(4) * 1e-15), 1 + (random.Next(4) * 1e-13));

    private static Job Tenths(Random random) => new(random.Next(1, 12) / 10.0, random.Next(1, 12) / 10.0);

    private static Job[] CopiesOfThreeJobs(int size, Random random)
    {
        var originals = Draw("uniform", jobs: 3, seed: random.Next());
        return random.GetItems(originals, size);
    }

    private static Job[] FromAnyFamily(int size, Random random)
    {
        var family = All.ElementAt(random.Next(Generators.Count));
        return Draw(family, size, seed: random.Next());
    }

    private static Job Correlated(Random random)
    {
        var duration = random.Between(1, 100);
        return new Job(duration, duration + random.Between(0, 10));
    }

    private static Job Opposed(Random random)
    {
        var duration = random.Between(1, 100);
        return new Job(duration, 101 - duration + random.Between(0, 10));
    }

    private static Job Hyperbolic(Random random)
    {
        var duration = Math.Pow(10, random.Between(0, 4));
        return new Job(duration, random.Between(1, 2) * 1e4 / duration);
    }

    private static Job Tiered(Random random) =>
        random.Next(3) switch
        {
            0 => new(random.Between(1, 15), 9),
            1 => new(random.Between(10, 60), 4),
            _ => new(random.Between(40, 200), 1.5),
        };

    private static Job Proportional(Random random)
    {
        var duration = random.Between(1, 100);
        return new Job(duration, weight: duration);
    }

    /// <summary>Weight rises with duration within each of five scales, and falls from one scale to the next.</summary>
    private static Job Sawtooth(Random random)
    {
        var size = random.Between(1, 2);
        var scale = Math.Pow(10, random.Next(5));
        return new Job(size * scale, size / scale);
    }

    private static double Between(this Random random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    /// <summary>A standard normal value, by the Box-Muller transform.</summary>
    private static double Normal(this Random random)
    {
        var radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
        var angle = Math.Tau * random.NextDouble();
        return radius * Math.Cos(angle);
    }
}

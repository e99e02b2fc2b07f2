using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Benchmarks;

/// <summary>The time for the exact policy to prove an optimum on one processor, sorting included.</summary>
public class SolverBenchmarks
{
    private const int SmallInstances = 200;

    private Job[][] _instances = [];

    public static IEnumerable<string> Ordinary => Families.Ordinary;

    [ParamsSource(nameof(Ordinary))]
    public string Family { get; set; } = "";

    public static void Run()
    {
        // BenchmarkDotNet's Job is named in full, because the scheduling library has a Job too.
        var shortRun = BenchmarkDotNet.Jobs.Job.ShortRun;
        var inProcess = BenchmarkDotNet.Jobs.JobExtensions.WithToolchain(shortRun, InProcessNoEmitToolchain.Instance);
        var config = DefaultConfig.Instance.AddJob(inProcess);
        var reports = BenchmarkRunner.Run<SolverBenchmarks>(config).Reports;
        if (reports.IsEmpty || reports.Any(report => !report.Success))
        {
            throw new InvalidOperationException("A solver benchmark failed.");
        }
    }

    [GlobalSetup(Target = nameof(Hundred))]
    public void DrawHundreds() =>
        _instances = [.. Enumerable.Range(1, SmallInstances).Select(seed => Families.Draw(Family, 100, seed))];

    [GlobalSetup(Target = nameof(HundredThousand))]
    public void DrawHundredThousand() => _instances = [Families.Draw(Family, 100_000, seed: 1)];

    [GlobalSetup(Target = nameof(Million))]
    public void DrawMillion() => _instances = [Families.Draw(Family, 1_000_000, seed: 1)];

    [Benchmark(OperationsPerInvoke = SmallInstances)]
    public double Hundred() => ProveAll();

    [Benchmark]
    public double HundredThousand() => ProveAll();

    [Benchmark]
    public double Million() => ProveAll();

    private double ProveAll() => _instances.Sum(ProvedPayoff);

    private double ProvedPayoff(Job[] jobs)
    {
        var solution = Policy.Exact.Solve(new Instance(jobs));
        if (solution.Status != Status.Optimal)
        {
            throw new InvalidOperationException($"An instance of {Family} was not proved.");
        }

        return solution.Payoff;
    }
}

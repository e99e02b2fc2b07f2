using System.Diagnostics;
using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Studies.Running;

/// <summary>Plays trials in a marketplace of its own.</summary>
/// <param name="metricNames">The metrics to measure, in the order that the store expects.</param>
public sealed class LocalSlot(ActorSystem system, StudyPlan plan, IReadOnlyList<string> metricNames)
    : ISlot,
        IDisposable
{
    public const string ThisProcess = "local";

    /// <summary>Results are handed back this often, so a killed process loses little and progress is smooth.</summary>
    internal static readonly TimeSpan TimeSlice = TimeSpan.FromMilliseconds(250);

    private readonly Marketplace _market = new(system);
    private readonly Metric[] _metrics = FindMetrics(plan, metricNames);
    private readonly bool _needsGreatestSavings = metricNames.Contains(RunFigures.GreatestSavings.Name);

    /// <summary>Makes slots, with a thread for each.</summary>
    public static LocalSlot[] Open(int count, ActorSystem system, StudyPlan plan, IReadOnlyList<string> metricNames)
    {
        PoolThreads.Reserve(count);
        return [.. Enumerable.Range(0, count).Select(_ => new LocalSlot(system, plan, metricNames))];
    }

    public string Owner => ThisProcess;

    public bool IsLost => false;

    public async Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation)
    {
        // Rounds under a rule never wait, so the whole batch would otherwise be played on the caller's thread.
        await Task.Yield();
        var results = new List<TrialResult>();
        var clock = Stopwatch.StartNew();
        foreach (var trial in batch)
        {
            var runs = await PlayTrialAsync(trial, cancellation);
            if (cancellation.IsCancellationRequested)
            {
                // The trial is dropped, because some of its rounds may not have been played.
                break;
            }

            results.Add(new TrialResult(trial, runs));
            if (clock.Elapsed >= TimeSlice)
            {
                break;
            }
        }

        return results;
    }

    public void Dispose() => _market.Dispose();

    /// <summary>The plan's metrics that have these names, in the order of the names.</summary>
    private static Metric[] FindMetrics(StudyPlan plan, IReadOnlyList<string> names)
    {
        var metricsByName = Metric.ForStudy(plan).ToLookup(metric => metric.Name);
        return [.. names.SelectMany(name => metricsByName[name])];
    }

    /// <summary>Plays the policies that the store lacks.</summary>
    private async Task<List<RunRecord>> PlayTrialAsync(Trial trial, CancellationToken cancellation)
    {
        var runs = new List<RunRecord>(plan.Policies.Count);
        Draw? draw = null;
        for (var i = 0; i < plan.Policies.Count && !cancellation.IsCancellationRequested; i++)
        {
            if (trial.IsStored(i))
            {
                continue;
            }

            try
            {
                var policy = plan.Policies[i];
                draw ??= new Draw(plan.Points[trial.Point - 1], trial.Replication)
                {
                    Point = trial.Point,
                    NeedsGreatestSavings = _needsGreatestSavings,
                };
                var run = await draw.PlayAsync(_market, policy, cancellation);
                runs.Add(Measure(run));
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                break;
            }
            catch (RoundFailedException error) when (error.GetBaseException() is OutOfMemoryException)
            {
                // Lack of memory is no result of the run, so it must not be stored as one.
                throw;
            }
            catch (Exception error) when (error is DrawException or RoundFailedException)
            {
                runs.Add(RunRecord.Failed(error.Message));
            }
        }

        return runs;
    }

    private RunRecord Measure(Run run)
    {
        var values = new double[_metrics.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = _metrics[i].Measure(run) ?? double.NaN;
        }

        return new RunRecord(run.Status, values);
    }
}

using System.Diagnostics;
using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Studies.Running;

/// <summary>Plays trials in a marketplace of its own.</summary>
/// <param name="metricNames">The store's metrics, which an older release may have chosen.</param>
public sealed class LocalLane(ActorSystem system, StudyPlan plan, IReadOnlyList<string> metricNames) : ILane
{
    public const string ThisProcess = "local";

    /// <summary>Results are handed back this often, so a killed process loses little and progress is smooth.</summary>
    internal static readonly TimeSpan TimeSlice = TimeSpan.FromMilliseconds(250);

    private readonly Marketplace _market = new(system);
    private readonly Metric[] _metrics =
    [
        .. metricNames.Join(Metric.For(plan), name => name, metric => metric.Name, (_, metric) => metric),
    ];

    /// <summary>
    /// Makes lanes, and lets the thread pool have a thread for each one's search and one over for the actors.
    /// </summary>
    public static LocalLane[] Open(int count, ActorSystem system, StudyPlan plan, IReadOnlyList<string> metricNames)
    {
        ThreadPool.GetMinThreads(out var threads, out var ioThreads);
        ThreadPool.SetMinThreads(Math.Max(threads, count + 1), ioThreads);
        return [.. Enumerable.Range(0, count).Select(_ => new LocalLane(system, plan, metricNames))];
    }

    public string Owner => ThisProcess;

    public bool IsLost => false;

    public async Task<IReadOnlyList<TrialResult>> PlayAsync(IReadOnlyList<Trial> batch, CancellationToken cancellation)
    {
        var (results, clock) = (new List<TrialResult>(), Stopwatch.StartNew());
        do
        {
            // The thread pool runs the newest work first. Without this turn to the back of its queue, the leftovers of
            // each round would wait, and hold its memory, until the batch ends.
            await Task.Yield();
            var trial = batch[results.Count];
            var runs = await PlayAsync(trial, cancellation);
            if (cancellation.IsCancellationRequested)
            {
                break; // A search that was cut short would not be the run that an unbroken study gives.
            }

            results.Add(new TrialResult(trial, runs));
        } while (results.Count < batch.Count && clock.Elapsed < TimeSlice);
        return results;
    }

    private async Task<RunRecord[]> PlayAsync(Trial trial, CancellationToken cancellation)
    {
        var (runs, errors) = (new Run?[plan.Policies.Count], new string?[plan.Policies.Count]);
        Draw? draw = null;
        for (var i = 0; i < runs.Length && !cancellation.IsCancellationRequested; i++)
        {
            try
            {
                var policy = plan.Policies[i];
                draw ??= new Draw(plan.Points[trial.Point - 1], trial.Replication);
                runs[i] = await draw.PlayAsync(_market, policy, instance =>
                    policy.Solve(instance, cancellation: cancellation)
                );
            }
            catch (Exception error) when (error is DrawException or RoundFailedException)
            {
                errors[i] = error.Message;
            }
        }

        Run[] finished = [.. runs.OfType<Run>()];
        return
        [
            .. runs.Select(
                (run, i) =>
                    run is null
                        ? new RunRecord(RunStatus.Failed, [], errors[i])
                        : new RunRecord(
                            run.Status,
                            Array.ConvertAll(_metrics, metric => metric.Measure(run, finished) ?? double.NaN)
                        )
            ),
        ];
    }
}

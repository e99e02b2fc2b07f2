using System.Diagnostics;
using SubcontractSim.Market;
using SubcontractSim.Reports.Charts.OfRuns;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Live;

/// <summary>Plays replications from 1 upwards, as a study would, and sends their mean payoff now and then.</summary>
internal sealed class MeanOverDraws(Scenario scenario, int chartWidth, PreviousSetting? previous = null)
{
    private const int DrawsOfFirstReply = 10;

    private static readonly TimeSpan TimeBetweenReplies = TimeSpan.FromMilliseconds(200);

    private readonly List<double> _payoffs = [];
    private readonly List<Estimate> _estimates = [];
    private readonly HeavyTail? _heaviestTail = scenario
        .HeavyTails.Where(tail => tail.ReachesPayoff)
        .MinBy(tail => tail.HasMean);
    private int _unproved;

    /// <param name="timeUp">Stops the draws. A last reply then gives the mean of the draws played so far.</param>
    public async Task PlayAsync(
        Marketplace market,
        Func<object, Task> send,
        CancellationToken timeUp,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeUp, cancellation);
        var sinceReply = Stopwatch.StartNew();
        try
        {
            while (_payoffs.Count < LiveLimits.Draws)
            {
                var isDue = _payoffs.Count == DrawsOfFirstReply || sinceReply.Elapsed >= TimeBetweenReplies;
                if (isDue && _payoffs.Count > 0)
                {
                    await send(Describe(isDone: false));
                    sinceReply.Restart();
                }

                var draw = new Draw(scenario, replication: _payoffs.Count + 1);
                var run = await draw.PlayAsync(market, scenario.Policy, stop.Token);
                Add(run);
                await (previous?.CompareAsync(run, market, stop.Token) ?? Task.CompletedTask);
            }

            await send(Describe(isDone: true));
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            await send(Describe(isDone: true));
        }
        catch (Exception error) when (error is RoundFailedException or DrawException)
        {
            // Report the failure instead of a mean, because a mean of only the successful draws would be biased.
            var text = MeanStory.Failed(_payoffs.Count + 1, error.Message);
            await send(new MeanReply(Draws: 0, LiveLimits.Draws, text, Html: "", Done: true));
        }
    }

    private void Add(Run run)
    {
        _payoffs.Add(RunFigures.Result(scenario).Number(run)!.Value);
        _estimates.Add(Estimate.FromSample(_payoffs));
        if (run.Status == RunStatus.Limit)
        {
            _unproved++;
        }
    }

    private MeanReply Describe(bool isDone)
    {
        var estimate = Estimate.FromSample(_payoffs);
        var text = MeanStory.Describe(
            RunFigures.Result(scenario),
            estimate,
            _unproved,
            ranOutOfTime: isDone && estimate.N < LiveLimits.Draws,
            _heaviestTail
        );
        var chart = RunningMeanChart.Create(RunFigures.Result(scenario), _estimates, LiveLimits.Draws);
        var hasInterval = estimate.HalfWidth is not null && _heaviestTail is null;
        var html = hasInterval ? Fragments.Render(chart, chartWidth) : "";
        return new MeanReply(estimate.N, LiveLimits.Draws, text, html, isDone)
        {
            Change = previous?.Describe(scenario),
        };
    }
}

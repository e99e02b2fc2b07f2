using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Market.Clock;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Steps;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Studies;

namespace SubcontractSim.Live;

/// <summary>Answers the page's requests with real rounds. It knows nothing of HTTP.</summary>
/// <param name="timeLimit">The time allowed for one run. The mean over many draws gets the same time again.</param>
internal sealed class LiveMarket(LiveSource source, ActorSystem system, TimeSpan timeLimit)
{
    private const int RunsRemembered = 4;

    // The latest runs, so that each step need not play its run again.
    private readonly List<PlayedRun> _latest = [];
    private readonly Lock _latestLock = new();

    /// <summary>
    /// Sends the request's errors if it has any. Otherwise sends the snapshot of one run, and then updates of the mean
    /// as more draws are played.
    /// </summary>
    public async Task PlayAsync(LiveRequest request, Func<object, Task> send, CancellationToken cancellation)
    {
        PlayedRun played;
        try
        {
            played = await PlayRunAsync(request, cancellation);
        }
        catch (EditException error)
        {
            await send(new ErrorsReply(error.Errors));
            return;
        }

        await send(await DescribeAsync(played, request.ChartWidth));
        var scenario = played.Edited.Scenario;
        var previous = PreviousSetting.Read(request, source.Editor, played.Edited, cancellation);
        using var market = new Marketplace(system);
        using var timeUp = new CancellationTokenSource(timeLimit);
        if (scenario.IsDrawn)
        {
            await new MeanOverDraws(scenario, request.ChartWidth, previous).PlayAsync(
                market,
                send,
                timeUp.Token,
                cancellation
            );
            return;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeUp.Token, cancellation);
        var comparison = previous?.CompareAsync(played.Run, market, stop.Token) ?? Task.CompletedTask;
        await comparison.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await send(
            new MeanReply(Draws: 1, Target: 1, MeanStory.NothingDrawn, Html: "", Done: true)
            {
                Change = previous?.Describe(scenario),
            }
        );
    }

    /// <returns>A <see cref="StepReply"/> or an <see cref="ErrorsReply"/>.</returns>
    public async Task<object> StepAsync(LiveRequest request, CancellationToken cancellation)
    {
        try
        {
            var played = FindRemembered(request) ?? await PlayRunAsync(request, cancellation);
            var total = played.Steps.Total;
            if (request.Step < 0 || request.Step >= total)
            {
                throw new EditException(id: null, $"The step must be from 0 to {total - 1}.");
            }

            var step = played.Steps.Describe(request.Step);
            var sections = await Fragments.RenderAsync(step.Sections, request.ChartWidth);
            return new StepReply(request.Step, step.Text, step.Reason, sections);
        }
        catch (EditException error)
        {
            return new ErrorsReply(error.Errors);
        }
    }

    /// <exception cref="EditException">The changes are not valid, or the run failed or took too long.</exception>
    private async Task<PlayedRun> PlayRunAsync(LiveRequest request, CancellationToken cancellation)
    {
        using var timeUp = new CancellationTokenSource(timeLimit);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeUp.Token, cancellation);
        var suspects = new Suspects(request.Changes, LastGoodChanges(request.Tab));
        try
        {
            var edited = source.Editor.Apply(request.Changes, stop.Token);
            var sampler = new RoundSampler(edited.Scenario.Terms.Rounds);
            var events = new List<MarketEvent>();
            var draw = new Draw(edited.Scenario, request.Replication)
            {
                RoundEnded = sampler.EndRound,
                EventHappened = edited.Scenario.Terms.Rounds == 1 ? events.Add : null,
            };
            using var market = new Marketplace(system);
            var run = await draw.PlayAsync(market, edited.Scenario.Policy, stop.Token);
            var played = new PlayedRun(request, edited, run, new LiveSteps(run, sampler.Kept, events));
            Remember(played);
            return played;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            var advice = "Use fewer agents, processors or rounds.";
            throw new EditException(suspects.OfSlowness, $"This takes over {timeLimit.TotalSeconds} seconds. {advice}");
        }
        catch (Exception error) when (error is RoundFailedException or DrawException)
        {
            throw new EditException(suspects.OfFailure, $"The run failed. {error.Message}");
        }
    }

    private async Task<SnapshotReply> DescribeAsync(PlayedRun played, int width)
    {
        var run = played.Run;
        var edited = played.Edited;
        var replication = run.Draw.Replication;
        var page = RunPage.ForRun(run, new Medium(source.Wording));

        // Leave out the timetable. The steps reveal the schedule piece by piece, and the timetable would spoil that.
        var sections = page.Sections.Where(section => section.Id != RunPage.TimetableId);
        return new SnapshotReply
        {
            Name = Printable.Escape(page.Title),
            Setting = page.Setting,
            Answer = page.Answer,
            Facts = page.Facts,
            Findings = page.Findings,
            Cautions = [.. page.Cautions, .. edited.Notices],
            Payoff = run.Outcome.Payoff,
            IsDrawn = edited.Scenario.IsDrawn,
            Groups = edited.Groups,
            Sections = await Fragments.RenderAsync(sections, width),
            Steps = played.Steps.Total,
            Command = source.RunCommand(edited, replication),
            FileName = source.DownloadName,
            DownloadNote = source.DownloadNote(edited, replication),
            Yaml = source.Download(edited, replication),
        };
    }

    private void Remember(PlayedRun played)
    {
        lock (_latestLock)
        {
            _latest.RemoveAll(older => older.Request.Tab == played.Request.Tab);
            _latest.Add(played);
            if (_latest.Count > RunsRemembered)
            {
                _latest.RemoveAt(0);
            }
        }
    }

    private IReadOnlyList<Change> LastGoodChanges(string tab)
    {
        lock (_latestLock)
        {
            return _latest.Find(played => played.Request.Tab == tab)?.Request.Changes ?? [];
        }
    }

    private PlayedRun? FindRemembered(LiveRequest request)
    {
        lock (_latestLock)
        {
            return _latest.Find(played =>
                played.Request.Replication == request.Replication
                && played.Request.Changes.SequenceEqual(request.Changes)
            );
        }
    }

    private sealed record PlayedRun(LiveRequest Request, EditedScenario Edited, Run Run, LiveSteps Steps);
}

/// <summary>Keeps the outcomes of evenly spread rounds of a run, from the first to the last.</summary>
internal sealed class RoundSampler(int rounds)
{
    private const int MaxKept = 100;

    public List<KeyValuePair<int, Outcome>> Kept { get; } = [];

    public void EndRound(int round, Outcome outcome)
    {
        var nextWanted = 1 + ((long)Kept.Count * (rounds - 1) / (MaxKept - 1));
        if (round >= nextWanted)
        {
            Kept.Add(KeyValuePair.Create(round, outcome));
        }
    }
}

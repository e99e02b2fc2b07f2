using SubcontractSim.Market;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Rounds;
using SubcontractSim.Reports.Charts.OfRuns;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Steps;

/// <summary>One moment of a run, with the sections of the <see cref="RunPage"/> that it replaces.</summary>
internal sealed record LiveStep(string Text, IReadOnlyList<Section> Sections)
{
    /// <summary>Why it happens, if there is something to say.</summary>
    public string? Reason { get; init; }
}

/// <summary>
/// Goes through a round's submissions, pieces, refusals and settlements, or along the events on its clock.
/// With several rounds, a step is a round.
/// </summary>
/// <param name="rounds">Some of the run's rounds, by number.</param>
/// <param name="events">Those of a single round. A batch has only reasons.</param>
internal sealed class LiveSteps(Run run, IReadOnlyList<KeyValuePair<int, Outcome>> rounds, List<MarketEvent> events)
{
    private const int MaxSubmissionSteps = 5;
    private const int MaxPieceSteps = 50;
    private const int MaxRefusalSteps = 50;
    internal const int MaxRows = 10;

    private readonly List<Piece> _pieces =
    [
        .. run.Outcome.Pieces.OrderBy(piece => piece.Start).ThenBy(piece => piece.Processor),
    ];

    private readonly List<int> _refused =
    [
        .. Enumerable.Range(0, run.Draw.Agents.Length).Where(agent => !run.Outcome.Accounts[agent].IsServed),
    ];
    private readonly StepReasons _reasons = new(run, events);
    private readonly ClockSteps? _clock = events.Exists(happening => happening.Kind == EventKind.Arrival)
        ? new(run, events)
        : null;

    public int Total => run.Outcome.History is null ? StepsBeforeSettlement + 1 : rounds.Count;

    private int StepsBeforeSettlement => _clock?.Total ?? (SubmissionSteps + PieceSteps + RefusalSteps);

    private int AgentCount => run.Draw.Agents.Length;

    private int SubmissionSteps => Math.Min(AgentCount, MaxSubmissionSteps);

    private int PieceSteps => Math.Min(_pieces.Count, MaxPieceSteps);

    private int RefusalSteps => Math.Min(_refused.Count, MaxRefusalSteps);

    /// <param name="step">From 0 to below the <see cref="Total"/>.</param>
    public LiveStep Describe(int step)
    {
        if (run.Outcome.History is { } history)
        {
            return Round(history, rounds[step].Key, rounds[step].Value);
        }

        if (step == StepsBeforeSettlement)
        {
            return Settlement();
        }

        if (_clock is not null)
        {
            return _clock.Describe(step);
        }

        if (step < SubmissionSteps)
        {
            return Submissions(submitted: (step + 1) * AgentCount / SubmissionSteps);
        }

        var pieceStep = step - SubmissionSteps;
        if (pieceStep < PieceSteps)
        {
            return Pieces(placed: (pieceStep + 1) * _pieces.Count / PieceSteps);
        }

        var refusalStep = pieceStep - PieceSteps;
        return Refusals(told: (refusalStep + 1) * _refused.Count / RefusalSteps);
    }

    internal static List<Section> Sections(Section schedule, Section gains) =>
        [schedule with { Id = RunPage.ScheduleId }, gains with { Id = RunPage.GainsId }];

    private LiveStep Settlement()
    {
        var ending = _clock is null ? "Each agent works out its speedup, and pays." : "Every order is complete.";
        var sections = Sections(GanttChart.CreateSection(run, "The schedule"), Settlements(run.Outcome));
        return new LiveStep($"{ending} {RunStory.Answer(run)}", sections);
    }

    private LiveStep Submissions(int submitted)
    {
        var table = Table.Create(
            run.Agents.Take(submitted).TakeLast(MaxRows),
            textColumns: 2,
            note: submitted > MaxRows ? $"These are the latest {MaxRows}." : null,
            ("Agent", row => row.Agent.Name),
            ("Type", row => row.Agent.Type),
            ("Duration", row => Rounded.Number(row.Agent.Order.Duration)),
            ("Bid", row => Rounded.Number(row.Account.Bid))
        );
        var text =
            $"The subcontractor has a duration and a bid from {Count(submitted)} of {Count(AgentCount, "agent")}.";
        var sections = Sections(ScheduleSoFar(placed: 0), new Section("Submissions") { Table = table });
        return new LiveStep(text, sections);
    }

    private LiveStep Pieces(int placed)
    {
        var table = Table.Create(
            _pieces.Take(placed).TakeLast(MaxRows),
            textColumns: 1,
            note: placed > MaxRows ? $"These are the latest {MaxRows}." : null,
            ("Agent", piece => run.Draw.Agents[piece.Job].Name),
            ("Processor", piece => Count(piece.Processor)),
            ("Start", piece => Rounded.Number(piece.Start)),
            ("End", piece => Rounded.Number(piece.End))
        );
        var latest = _pieces[placed - 1];
        var text =
            $"Piece {Count(placed)} of {Count(_pieces.Count)}: {Printable.Escape(run.Draw.Agents[latest.Job].Name)} "
            + $"has shared processor {latest.Processor} from {Rounded.Number(latest.Start)} "
            + $"to {Rounded.Number(latest.End)}, and finishes {Rounded.Number(latest.Speedup)} sooner.";
        var sections = Sections(ScheduleSoFar(placed), new Section("Contracts") { Table = table });
        return new LiveStep(text, sections) { Reason = _reasons.ForPiece(latest) };
    }

    private LiveStep Refusals(int told)
    {
        var table = Table.Create(
            _refused.Take(told).TakeLast(MaxRows).Select(run.AgentAt),
            textColumns: 1,
            note: told > MaxRows ? $"These are the latest {MaxRows}." : null,
            ("Agent", row => row.Agent.Name),
            ("Duration", row => Rounded.Number(row.Agent.Order.Duration)),
            ("Bid", row => Rounded.Number(row.Account.Bid))
        );
        var latest = run.AgentAt(_refused[told - 1]);
        var text =
            $"Refusal {Count(told)} of {Count(_refused.Count)}: {Printable.Escape(latest.Agent.Name)} is refused, "
            + $"and takes its whole {Rounded.Number(latest.Agent.Order.Duration)} on its own processor.";
        var sections = Sections(
            GanttChart.CreateSection(run, "The schedule"),
            new Section("Refusals") { Table = table }
        );
        return new LiveStep(text, sections) { Reason = _reasons.ForRefusal(_refused[told - 1]) };
    }

    private LiveStep Round(RoundHistory history, int round, Outcome outcome)
    {
        var served = outcome.Accounts.Count(account => account.IsServed);
        var payoff = Figure.Marked(Rounded.Payoff(outcome.Payoff), outcome.HasEstimatedPayments);
        var text =
            $"Round {Count(round)} of {Count(history.Rounds)}: the payoff is {payoff}, "
            + $"from serving {Count(served)} of {Count(AgentCount, "agent")}.";
        var schedule = GanttChart.CreateSection(
            run,
            outcome,
            $"The schedule in round {Count(round)}",
            Progress.Finished
        );
        var sections = Sections(schedule, Settlements(outcome));
        var soFar = history with { Blocks = [.. history.Blocks.Where(block => block.LastRound <= round)] };
        sections.Add(RoundsSections.Payoff(run, soFar, $", up to round {Count(round)}"));
        return new LiveStep(text, sections);
    }

    private Section ScheduleSoFar(int placed)
    {
        var jobs = _pieces.Take(placed).Select(piece => piece.Job).ToHashSet();
        return GanttChart.CreateSection(run, run.Outcome, "The schedule so far", new Progress(jobs.Contains));
    }

    private Section Settlements(Outcome outcome)
    {
        var served = outcome.Accounts.Count(account => account.IsServed);
        var table = Table.Create(
            RunTables.TopPayers(run.AgentsIn(outcome), MaxRows),
            textColumns: 1,
            note: served > MaxRows ? $"Of {Count(served)} served agents, these {MaxRows} pay most." : null,
            ("Agent", row => row.Agent.Name),
            ("Weight", row => Rounded.Number(row.Agent.Order.Weight)),
            ("Bid", row => Rounded.Number(row.Account.Bid)),
            ("Speedup", row => Rounded.Number(row.Account.Speedup)),
            ("Payment", AgentFigures.Payment.Text)
        );
        return new Section("Settlements") { Table = table };
    }
}

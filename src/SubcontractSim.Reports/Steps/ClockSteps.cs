using SubcontractSim.Market.Clock;
using SubcontractSim.Reports.Charts.OfRuns;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Steps;

/// <summary>Goes along the clock of a market with arrivals. A step is a moment at which something happens.</summary>
internal sealed class ClockSteps
{
    private const int MaxSteps = 100;
    private const int MomentsInView = 10;
    private const int MaxEventsTold = 4;

    private readonly Run _run;
    private readonly StepReasons _reasons;
    private readonly Stretch _whole;
    private readonly LoadChart _load;
    private readonly List<MarketEvent> _events;
    private readonly int _momentCount;
    private readonly IReadOnlyList<double> _shownMoments;

    public ClockSteps(Run run, List<MarketEvent> events)
    {
        _run = run;
        _reasons = new StepReasons(run, events);
        _whole = Stretch.Whole(run, run.Outcome);
        _load = new LoadChart(run);
        _events = events.FindAll(happening => happening.Kind != EventKind.Reason);
        var moments = _events.Select(happening => happening.Time).Distinct().ToList();
        _momentCount = moments.Count;
        _shownMoments = moments.Thin(MaxSteps);
    }

    public int Total => _shownMoments.Count;

    public LiveStep Describe(int step)
    {
        var now = _shownMoments[step];
        var soFar = _events.FindAll(happening => happening.Time <= now);
        var schedule = GanttChart.CreateSection(
            _run,
            _run.Outcome,
            "The schedule so far",
            Progress.Finished with
            {
                Now = now,
            }
        );
        var sections = LiveSteps.Sections(schedule, Latest(soFar));
        sections.Add(_load.CreateSection("The load so far", now));

        var atMoment = soFar.FindAll(happening => happening.Time == now);
        var told = Prose.ShortList(atMoment, Clause, MaxEventsTold, "more event");
        var reason = _reasons.ForMoment(atMoment);
        return new LiveStep($"Time {TimeText(now)}: {told}. {Standing(soFar)}", sections) { Reason = reason };
    }

    private AgentResult ResultOf(MarketEvent happening) => _run.AgentAt(happening.Agent);

    private string Clause(MarketEvent happening) =>
        $"{Printable.Escape(ResultOf(happening).Agent.Name)} {Deed(happening)}";

    private string Deed(MarketEvent happening) =>
        happening.Kind switch
        {
            EventKind.Arrival => "arrives",
            EventKind.Start => $"starts on shared processor {happening.Processor}",
            EventKind.Cut => $"is cut short on shared processor {happening.Processor}",
            _ when ResultOf(happening).Account.IsServed =>
                $"completes {Rounded.Number(ResultOf(happening).Account.Speedup)} sooner "
                    + $"(paying {AgentFigures.Payment.Text(ResultOf(happening))})",
            _ => "completes unserved",
        };

    private string Standing(List<MarketEvent> soFar)
    {
        var arrived = soFar.Count(happening => happening.Kind == EventKind.Arrival);
        var completed = soFar.FindAll(happening => happening.Kind == EventKind.Completion);
        var paid = completed.Sum(happening => ResultOf(happening).Account.Payment);
        return $"In hand: {Count(arrived - completed.Count, "order")}. Paid so far: {Rounded.Payoff(paid)}.";
    }

    // A time has the digits that tell it from the next few moments.
    private string TimeText(double time) =>
        new ClockText(_run.Scenario.Calendar, _whole.Length * MomentsInView / _momentCount).Write(time);

    private Section Latest(List<MarketEvent> soFar)
    {
        var latest = soFar.Count > LiveSteps.MaxRows ? $"These are the latest {LiveSteps.MaxRows}." : null;
        var thinned =
            Total < _momentCount ? $"The steps stop at {Total} of the market's {Count(_momentCount)} moments." : null;
        var table = Table.Create(
            soFar.TakeLast(LiveSteps.MaxRows),
            textColumns: 2,
            Prose.Sentences(latest, thinned),
            ("Agent", happening => ResultOf(happening).Agent.Name),
            ("Event", Deed),
            ("Time", happening => TimeText(happening.Time))
        );
        return new Section("Events") { Table = table };
    }
}

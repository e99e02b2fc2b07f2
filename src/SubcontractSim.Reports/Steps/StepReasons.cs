using SubcontractSim.Market;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Steps;

/// <summary>
/// Says why things happen in a run of one round. The policy's reasons are its own, given as it decided.
/// </summary>
/// <param name="events">Among them are those reasons.</param>
internal sealed class StepReasons(Run run, IEnumerable<MarketEvent> events)
{
    private const int MaxReasonsTold = 5;

    private readonly List<MarketEvent> _reasons = [.. events.Where(happening => happening.Kind == EventKind.Reason)];

    private Terms Terms => run.Scenario.Terms;

    /// <summary>Why a piece of a batch comes next, and why it ends.</summary>
    public string ForPiece(Piece piece) =>
        Prose.Sentences(
            PolicysReasonFor(piece.Job),
            CostOfStart(),
            $"The piece ends at {Rounded.Number(piece.End)} because the order is then done: "
                + $"{Division(run.AgentAt(piece.Job))}."
        )!;

    /// <summary>Why an order of a batch is not served.</summary>
    public string? ForRefusal(int agent) =>
        run.AgentAt(agent).Account.Pieces.Length > 0
            ? "Its piece is too short to count as service."
            : TurnedAway(run.AgentAt(agent)) ?? PolicysReasonFor(agent);

    /// <param name="happenings">All the events of one moment on the clock.</param>
    public string? ForMoment(IReadOnlyList<MarketEvent> happenings)
    {
        var starts = happenings
            .Where(happening => happening.Kind == EventKind.Start)
            .Select(start => start.Agent)
            .ToHashSet();
        var decisions = _reasons.FindAll(reason => reason.Time == happenings[0].Time);

        // If there are too many, those for the pieces that start are kept.
        var told = decisions
            .OrderByDescending(reason => starts.Contains(reason.Agent))
            .Take(MaxReasonsTold)
            .ToHashSet();
        return Prose.Sentences([
            .. happenings.Select(ForEvent).OfType<string>().Take(MaxReasonsTold),
            .. decisions.Where(told.Contains).Select(reason => reason.Explain(NameOf)),
            starts.Count > 0 ? CostOfStart() : null,
        ]);
    }

    private static string Division(AgentResult result) =>
        $"of its {Rounded.Number(result.Agent.Order.Duration)} of work, "
        + $"{Rounded.Number(result.Account.Speedup)} ran on "
        + "shared time, and the rest on its own processor";

    private string NameOf(int agent) => Printable.Escape(run.Draw.Agents[agent].Name);

    private string? PolicysReasonFor(int agent) => _reasons.FindLast(reason => reason.Agent == agent).Explain(NameOf);

    private string? ForEvent(MarketEvent happening) =>
        happening.Kind switch
        {
            EventKind.Arrival => TurnedAway(run.AgentAt(happening.Agent)),
            EventKind.Completion => Prose.Sentences(Completion(happening.Agent), Misstatement(happening.Agent)),
            _ => null,
        };

    private string Completion(int agent) =>
        run.AgentAt(agent) switch
        {
            { Account.IsServed: true } result => $"{NameOf(agent)} is done: {Division(result)}.",
            { Account.Pieces.Length: > 0 } => $"{NameOf(agent)} had too little shared work to count as service.",
            _ => $"{NameOf(agent)} finished on its own processor alone.",
        };

    /// <summary>Only a completion shows that an estimate was wrong.</summary>
    private string? Misstatement(int agent)
    {
        var order = run.Draw.Agents[agent].Order;
        var comparison = order.Duration > order.Estimate ? "longer" : "shorter";
        return order.HasWrongEstimate
            ? $"{NameOf(agent)} ran {comparison} than it stated: {Rounded.Number(order.Duration)} of work, "
                + $"against {Rounded.Number(order.Estimate)}."
            : null;
    }

    private string? CostOfStart() =>
        Prose.Sentences(
            Terms.Processor.Setup > 0 ? $"A set-up of {Rounded.Number(Terms.Processor.Setup)} comes first." : null,
            Terms.Processor.PieceCost > 0 ? $"Each piece costs {Rounded.Number(Terms.Processor.PieceCost)}." : null
        );

    /// <returns>Null if the pricing lets the order take part.</returns>
    private string? TurnedAway(AgentResult result)
    {
        if (Terms.Pricing.PolicyWeight(result.Agent.Order with { Weight = result.Account.Bid }) is not null)
        {
            return null;
        }

        var offer = run.Scenario.BidsAreWeights ? "weight" : "bid";
        var fault = Terms.Pricing switch
        {
            Posted => "is below its posted price",
            Pivotal => "is not above the reserve",
            _ => "is below the reserve",
        };
        return $"The {offer} of {Printable.Escape(result.Agent.Name)}, {Rounded.Number(result.Account.Bid)}, {fault}, "
            + "so it takes no part.";
    }
}

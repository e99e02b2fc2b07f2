using SubcontractSim.External;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Steps;

/// <summary>Says why things happen in a run of one round. Each reason holds for the method that really ran.</summary>
internal sealed class StepReasons(Run run)
{
    private const int MaxRivalsNamed = 3;

    private PricingRule Pricing => run.Scenario.Terms.Pricing;

    private int Processors => run.Scenario.Terms.Processors;

    /// <summary>What the policy takes for an order's weight.</summary>
    private string Rate => Pricing is Posted ? "price" : Offer;

    private string Offer => run.Scenario.BidsAreWeights ? "weight" : "bid";

    private bool IsProved => run.Certificate.Status == Status.Optimal;

    /// <summary>Why a piece comes next and why it ends, in a market without arrivals.</summary>
    public string ForPiece(Piece piece)
    {
        var result = new AgentResult(run.Draw.Agents[piece.Job], run.Outcome.Accounts[piece.Job]);
        var setup = piece.Setup > 0 ? $"A set-up of {Rounded.Number(piece.Setup)} comes first. " : "";
        var end = Rounded.Number(piece.End);
        return $"{WhyNext(result)} {setup}The piece ends at {end} because the order is then done: "
            + $"{Division(result)}.";
    }

    /// <summary>Why an order is not served, in a market without arrivals.</summary>
    public string ForRefusal(AgentResult result)
    {
        if (WeightOf(result) is null)
        {
            return TurnedAway(result);
        }

        if (result.Account.Pieces.Length > 0)
        {
            return "Its piece is too short to count as service.";
        }

        if (run.Policy == Policy.Exact)
        {
            return IsProved
                ? $"The {run.Policy} policy proved that no schedule which serves it is better than this one."
                : $"The best schedule that the {run.Policy} policy found leaves it out. That one is not proved best.";
        }

        if (Ran(Policy.KeySequence))
        {
            return WhyNotInKeySequence(result);
        }

        var offersEachATurn = Ran(Policy.ShortestFirst) || Ran(Policy.HeaviestFirst) || Ran(Policy.FirstCome);
        return offersEachATurn ? MissedTurn(result) : $"The schedule of the {run.Policy} policy has no piece for it.";
    }

    /// <returns>Null if the event needs no reason.</returns>
    public string? ForEvent(MarketEvent happening)
    {
        var result = run.AgentAt(happening.Agent);
        if (WeightOf(result) is null)
        {
            return TurnedAway(result);
        }

        var name = NameOf(result);
        return happening.Kind switch
        {
            EventKind.Arrival => null,
            EventKind.Start => $"{name} is next in the latest plan of the {run.Policy} policy{PlanningOrder()}.",
            EventKind.Cut => $"The new plan does not put {name} first.",
            _ when result.Account.IsServed => $"{name} is done: {Division(result)}.",
            _ when result.Account.Pieces.Length > 0 => $"{name} had too little shared work to count as service.",
            _ => $"{name} finished on its own processor before any plan started it on a shared one.",
        };
    }

    private static string NameOf(AgentResult result) => Printable.Escape(result.Agent.Name);

    private static double DurationOf(AgentResult result) => result.Agent.Order.Duration;

    private static string Division(AgentResult result) =>
        $"of its {Rounded.Number(DurationOf(result))} of work, {Rounded.Number(result.Account.Speedup)} ran on "
        + "shared time, and the rest on its own processor";

    /// <summary>A search may name a rule as its method, and an external policy may have any name.</summary>
    private bool Ran(Policy rule) =>
        run.Policy != Policy.Exact && run.Policy is not ExternalPolicy && run.Certificate.Method == rule.Name;

    /// <returns>Null if the pricing turns the order away.</returns>
    private double? WeightOf(AgentResult result) =>
        Pricing.PolicyWeight(result.Agent.Order with { Weight = result.Account.Bid });

    private string TurnedAway(AgentResult result)
    {
        var fault = Pricing switch
        {
            Posted => "is below its posted price",
            Pivotal => "is not above the reserve",
            _ => "is below the reserve",
        };
        return $"The {Offer} of {NameOf(result)}, {Rounded.Number(result.Account.Bid)}, {fault}, so it takes no part.";
    }

    private string WhyNext(AgentResult result)
    {
        var name = NameOf(result);
        if (run.Policy == Policy.Exact)
        {
            var schedule = IsProved ? "one that it proved best" : "the best that it found";
            return $"The {run.Policy} policy compares whole schedules, and {name} is next in {schedule}.";
        }

        var nextByDuration = $"from the shortest up, and {name} ({Rounded.Number(DurationOf(result))}) is next";
        if (Ran(Policy.ShortestFirst))
        {
            return $"Under shortest-first a processor takes its orders {nextByDuration}.";
        }

        if (Ran(Policy.KeySequence))
        {
            var rivals = Processors == 1 ? "no longer order has" : $"fewer than {Processors} longer orders have";
            return $"Key-sequence keeps {name} because {rivals} as high a {Rate}. "
                + $"A processor takes its kept orders {nextByDuration}.";
        }

        if (Ran(Policy.HeaviestFirst))
        {
            return $"Under heaviest-first the orders get their turns by falling {Rate}, the shorter first in a tie, "
                + $"and {name} ({Rate} {Rounded.Number(WeightOf(result)!.Value)}) is next.";
        }

        return Ran(Policy.FirstCome)
            ? $"Under first-come the orders get their turns as they were submitted, and {name} is next."
            : $"The {run.Policy} policy put {name} next, and gives no reason.";
    }

    private string WhyNotInKeySequence(AgentResult result)
    {
        var weight = WeightOf(result);
        var rivals = run
            .Agents.Where(other => DurationOf(other) >= DurationOf(result) && WeightOf(other) >= weight)
            .ToList();

        // The order is in the list itself.
        if (rivals.Count <= Processors)
        {
            return MissedTurn(result);
        }

        // Of like orders that are all refused, any may be the one that the rule kept.
        rivals.RemoveAll(other =>
            !other.Account.IsServed && DurationOf(other) == DurationOf(result) && WeightOf(other) == weight
        );
        if (rivals.Count < Processors)
        {
            return "Key-sequence has no piece for it, nor for another order just like it.";
        }

        var names = Prose.ShortList(rivals, NameOf, MaxRivalsNamed, "more order");
        return $"Key-sequence drops an order if {Count(Processors, "other order")} can match it in both duration and "
            + $"{Rate}. Here {names} can, being at least as long with at least as high a {Rate}.";
    }

    private string MissedTurn(AgentResult result)
    {
        var terms = run.Scenario.Terms.Processor;
        var anyPiecePays = terms.PieceCost == 0 && terms.TimeCost == 0 && WeightOf(result) > 0;
        if (!anyPiecePays && !terms.IsIdeal)
        {
            return "When its turn comes, no piece of it would earn more than it costs.";
        }

        var turn = terms.Setup > 0 ? "its turn and a set-up would let shared work begin" : "its turn comes";
        var end = Rounded.Number(DurationOf(result));
        return $"Its own processor finishes it at {end}, so nothing is left when {turn}.";
    }

    private string PlanningOrder()
    {
        if (Ran(Policy.HeaviestFirst))
        {
            return $", which goes by falling {Rate}";
        }

        if (Ran(Policy.ShortestFirst))
        {
            return ", which goes by the least work left";
        }

        return Ran(Policy.FirstCome) ? ", which goes by arrival" : "";
    }
}

using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Tables;

namespace SubcontractSim.Reports.Explanations;

/// <summary>One agent's story: whether it is served, at what weight that changes, and who gives way to it.</summary>
internal sealed class AgentStory(AgentFocus focus, TableUnits units)
{
    private const int MaxNames = 5;

    // An entry weight this close to the weight, relatively, is a tie.
    private const double TieTolerance = 1e-9;

    public string Answer
    {
        get
        {
            var name = ExplanationStory.Name(Subject);
            if (Subject.AsServed().Account.Pieces is not [var piece, ..])
            {
                return $"{name} is not served.";
            }

            return $"{name} is served on shared processor {piece.Processor}, "
                + $"from {Rounded.Number(piece.Start)} to {Time(piece.End)}.";
        }
    }

    private ExplainedAgent Subject => focus.Subject;

    private ProcessorTerms Terms => focus.Run.Scenario.Terms.Processor;

    private bool IsServed => Subject.Account.IsServed;

    private double Weight => Subject.Agent.Order.Weight;

    public IEnumerable<string> Findings()
    {
        if (IsServed)
        {
            var account = Subject.Account;
            var payment = Prose.WithUnit(Rounded.Payoff(account.Payment), units.Money);
            yield return $"It saves {Time(account.Speedup)} of its duration of "
                + $"{Time(Subject.Agent.Order.Duration)}, and pays {payment}.";

            var cost = Terms.Cost(account.Speedup);
            if (cost > 0)
            {
                yield return $"It costs {Prose.WithUnit(Rounded.Payoff(cost), units.Money)} to serve.";
            }
        }

        if (IsServed && Subject.Worth is { } worth)
        {
            var loss = Prose.WithUnit(ValuationText.InSentence(worth), units.Money);
            yield return $"Without it, the {RunFigures.Total(focus.Run).Noun} would fall by {loss}.";
        }

        if (Subject.EntryWeight is { } entryWeight)
        {
            yield return DescribeEntry(entryWeight);
        }

        foreach (var sentence in DescribeAffected())
        {
            yield return sentence;
        }
    }

    public IEnumerable<string> Cautions()
    {
        if (!focus.IsComplete)
        {
            yield return "The work stopped before its worth and entry weight were known.";
        }
        else if (!focus.IsProved)
        {
            yield return "No proof settles its speedups and who gives way, so those are estimates.";
        }
    }

    private string DescribeEntry(Valuation entryWeight)
    {
        if (entryWeight.IsOutOfReach)
        {
            return DescribeOutOfReach();
        }

        var threshold = Prose.WithUnit(ValuationText.InSentence(ValuationText.RoundedUp(entryWeight)), units.Weight);
        var weight = Prose.WithUnit(Rounded.Payoff(Weight), units.Weight);
        var isTied = Weight - entryWeight.Value <= TieTolerance * Weight;
        if (IsServed && isTied)
        {
            return $"Its weight of {weight} has no room to fall: its entry weight is {threshold}.";
        }

        if (IsServed)
        {
            return $"Its weight of {weight} could fall, and it would be served at any weight above {threshold}.";
        }

        return $"Its weight is {weight}, and any weight above {threshold} would get it in.";
    }

    private string DescribeOutOfReach()
    {
        var duration = Subject.Agent.Order.Duration;
        if (duration > Terms.Setup)
        {
            return "No weight that an agent may have would get it in.";
        }

        return $"No weight would get it in: its duration of {Time(duration)} "
            + $"is no longer than the set-up of {Time(Terms.Setup)}.";
    }

    private IEnumerable<string> DescribeAffected()
    {
        if (focus.Steps.Count == 0)
        {
            yield break;
        }

        if (focus.Affected.All(other => other.Loss <= 0))
        {
            yield return IsServed ? "No agent gives way to it." : "No agent would give way to it.";
        }

        var displaced = focus.Affected.Where(other => other.SpeedupWith == 0).ToList();
        if (displaced.Count > 0)
        {
            var names = Names(displaced, other => ExplanationStory.Name(other.Agent.Name));
            yield return IsServed ? $"Without it, {names} would be served." : $"It would displace {names}.";
        }

        var shortened = focus.Affected.Where(other => other.SpeedupWith > 0 && other.Loss > 0).ToList();
        if (shortened.Count > 0)
        {
            var names = Names(shortened, DescribeChange);
            yield return IsServed ? $"It takes speedup from {names}." : $"It would take speedup from {names}.";
        }

        var helped = focus.Affected.Where(other => other.Loss < 0).Reverse().ToList();
        if (helped.Count > 0)
        {
            var names = Names(helped, DescribeChange);
            yield return IsServed ? $"Its place adds speedup for {names}." : $"That would add speedup for {names}.";
        }
    }

    private string DescribeChange(AffectedAgent other) =>
        $"{ExplanationStory.Name(other.Agent.Name)} ({Time(Math.Abs(other.Loss))})";

    private string Time(double time) => Prose.WithUnit(Rounded.Number(time), units.Time);

    private static string Names(List<AffectedAgent> others, Func<AffectedAgent, string> describe) =>
        Prose.ShortList(others, describe, MaxNames, "other");
}

using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Explanations;

/// <summary>The sentences that say which agents matter to the optimum.</summary>
internal static class ExplanationStory
{
    private const int MaxNameLength = 60;

    /// <summary>What the table's added columns mean, a line for each.</summary>
    public static string Legend(Explanation explanation)
    {
        var legend =
            $"Worth: what the {RunFigures.Total(explanation.Run).Noun} would lose without the agent, "
            + "once the others are scheduled again.\n"
            + "Entry weight: the agent is served at any weight above this, if no other weight changes.";
        var hasOutOfReach = explanation.Agents.Any(row => row.EntryWeight is { IsOutOfReach: true });
        return hasOutOfReach
            ? $"{legend}\nWhere it says {ValuationText.OutOfReach}, no weight would get the agent in."
            : legend;
    }

    public static IEnumerable<string> Findings(Explanation explanation)
    {
        var run = explanation.Run;
        yield return $"Its schedule serves {Count((int)run.Served)} of {Count(run.Draw.Agents.Length, "agent")}.";

        // A worth can be proved only if the optimum is proved, and then no estimated worth is too low. So if the
        // greatest worth is proved, no other agent can be worth more.
        var served = explanation.Agents.Where(row => row.Account.IsServed).ToList();
        var leader = served.MaxBy(row => row.Worth?.Value);
        if (leader is { Worth.IsProved: true } && served.TrueForAll(row => row.Worth is not null))
        {
            var terms = run.Scenario.Terms.Processor;
            yield return $"No agent is worth more than {Name(leader)}: {PaymentAndWorth(leader, terms)}.";

            var replaceable = served.Where(row => row.Worth is { IsProved: true }).MaxBy(row => Replaced(row, terms))!;
            if (replaceable != leader && Replaced(replaceable, terms) > NetPayment(replaceable, terms) / 2)
            {
                var net = terms.Cost(replaceable.Account.Speedup) > 0 ? " less its cost" : "";
                yield return $"Others would make up most of {Name(replaceable)}'s payment{net}: "
                    + $"{PaymentAndWorth(replaceable, terms)}.";
            }
        }

        if (explanation.NextProcessor is { } gain)
        {
            yield return DescribeNextProcessor(gain, run);
        }
    }

    public static IEnumerable<string> Cautions(Explanation explanation)
    {
        var figures = explanation
            .Agents.SelectMany(row => new[] { row.Worth, row.EntryWeight })
            .Append(explanation.NextProcessor)
            .ToList();
        if (explanation.Agents.Any(HasEstimate))
        {
            yield return $"An estimate, marked {Figure.EstimateMark}, rests on an optimum that was not proved, "
                + "or is too small for its proof to settle. It may be too high or low.";
        }

        if (explanation.NextProcessor is { IsProved: false })
        {
            yield return explanation.Run.Status == RunStatus.Optimal
                ? "The optimum is proved. What one more processor would add is an estimate, "
                    + "because the search with that processor ended with no proof, or the gain is too small to prove."
                : "What one more processor would add is an estimate, and may be too high or low.";
        }

        var unknown = figures.Count(figure => figure is null);
        if (unknown > 0)
        {
            yield return $"The work stopped with {Count(unknown)} of {Count(figures.Count, "figure")} unknown. "
                + $"The table marks an unknown one with {ValuationText.UnknownMark}.";
        }
    }

    public static string Name(ExplainedAgent row) => Name(row.Agent.Name);

    public static string Name(string name) => Printable.Cut(name, MaxNameLength);

    private static bool HasEstimate(ExplainedAgent row) =>
        row.Worth is { IsProved: false } || row.EntryWeight is { IsProved: false };

    private static string DescribeNextProcessor(Valuation gain, Run run)
    {
        if (!run.Scenario.Terms.HasCosts)
        {
            return $"One more shared processor would add {ValuationText.InSentence(gain)}.";
        }

        var amount = ValuationText.InSentence(gain with { Value = Math.Abs(gain.Value) });
        var change = gain.Value < 0 ? $"lower the profit by {amount}" : $"add {amount} to the profit";
        var cost = run.Outcome.Costs.Processors / run.Scenario.Terms.Processors;
        var afterCost = cost > 0 ? $", after its cost of {Rounded.Payoff(cost)}" : "";
        return $"One more shared processor would {change}{afterCost}.";
    }

    private static double NetPayment(ExplainedAgent row, ProcessorTerms terms) =>
        row.Account.Payment - terms.Cost(row.Account.Speedup);

    /// <summary>The part of a net payment that the others would make up.</summary>
    private static double Replaced(ExplainedAgent row, ProcessorTerms terms) =>
        NetPayment(row, terms) - row.Worth!.Value.Value;

    private static string PaymentAndWorth(ExplainedAgent row, ProcessorTerms terms)
    {
        var cost = terms.Cost(row.Account.Speedup);
        var costs = cost > 0 ? $", costs {Rounded.Payoff(cost)} to serve" : "";
        return $"it pays {Rounded.Payoff(row.Account.Payment)}{costs}, "
            + $"and is worth {ValuationText.InSentence(row.Worth!.Value)}";
    }
}

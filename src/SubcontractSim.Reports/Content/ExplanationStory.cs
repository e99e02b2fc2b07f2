using SubcontractSim.Reports.Text;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>The sentences that say which agents matter to the optimum.</summary>
internal static class ExplanationStory
{
    public const string WorthMeaning =
        "Worth: what the payoff would lose without the agent, once the others are scheduled again.";

    public const string EntryWeightMeaning =
        "Entry weight: the agent is served at any weight above this, if no other weight changes.";

    private const int MaxNameLength = 60;

    public static IEnumerable<string> Findings(Explanation explanation)
    {
        var run = explanation.Run;
        yield return $"Its schedule serves {Count((int)run.Served)} of {Count(run.Draw.Agents.Length, "agent")}.";

        // Estimates are too rough to rank the agents in a sentence.
        var served = explanation.Agents.Where(row => row.Account.IsServed).ToList();
        if (served.Count > 0 && served.TrueForAll(row => row.Worth is { IsProved: true }))
        {
            var leader = served.MaxBy(row => row.Worth!.Value.Value)!;
            yield return $"No agent is worth more than {Name(leader)}: {PaymentAndWorth(leader)}.";

            var replaceable = served.MaxBy(Replaced)!;
            if (replaceable != leader && Replaced(replaceable) > replaceable.Account.Payment / 2)
            {
                yield return $"Others would make up most of {Name(replaceable)}'s payment: "
                    + $"{PaymentAndWorth(replaceable)}.";
            }
        }

        if (explanation.NextProcessor is { } gain)
        {
            yield return $"One more shared processor would add {ValuationText.InSentence(gain)}.";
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
                + "and may be too high or low.";
        }

        if (explanation.NextProcessor is { IsProved: false })
        {
            yield return explanation.Run.Status == RunStatus.Optimal
                ? "The optimum is proved. What one more processor would add is an estimate, "
                    + "because the search with that processor ended with no proof."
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

    /// <summary>The part of a payment that the others would make up.</summary>
    private static double Replaced(ExplainedAgent row) => row.Account.Payment - row.Worth!.Value.Value;

    private static string PaymentAndWorth(ExplainedAgent row) =>
        $"it pays {Rounded.Payoff(row.Account.Payment)}, and is worth {ValuationText.InSentence(row.Worth!.Value)}";
}

using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the <see cref="TermKeys"/>.</summary>
internal static class TermsReader
{
    public const string PivotalWithArrivals =
        "Pivotal pricing needs all orders to arrive together. Its payments compare the optimum with and without "
        + "each agent, and no plan is sure to be optimal while orders are still to come. Use pay-as-bid or posted.";

    public const string PivotalWithEstimates =
        "Pivotal pricing needs the true durations. Its payments compare the optimum with and without each agent, "
        + "and a plan that is made on wrong estimates need not be optimal. Use pay-as-bid or posted.";

    // With fewer rounds than this, a learner explores less than twice for each bid that it can make.
    private const int FewRoundsOfLearning = 200;

    /// <summary>
    /// The terms that say what the processors are, what they cost, whether they interrupt, and how long they trade.
    /// </summary>
    public static Terms ReadProcessors(Fields scenario)
    {
        var interrupts = scenario.Text(TermKeys.Interrupt) == BooleanShape.True;
        var terms = new Terms
        {
            Interrupts = interrupts,
            Horizon = scenario.Number(TermKeys.Horizon),
            WarmUp = scenario.Number(TermKeys.WarmUp)!.Value,
        };
        CheckWarmUp(scenario, terms);
        return ReadNumbers(terms, scenario, TermKeys.Numbers.Keys);
    }

    private static void CheckWarmUp(Fields scenario, Terms terms)
    {
        if (terms.WarmUp > 0 && scenario.Lacks(TermKeys.Horizon))
        {
            scenario[TermKeys.WarmUp]
                .Reject("A warm-up needs a 'horizon', the time until which orders arrive. Add one.");
        }
        else if (terms.WarmUp >= terms.Horizon)
        {
            scenario[TermKeys.WarmUp].Reject("This leaves no time to measure. It must end before the 'horizon'.");
        }
    }

    /// <summary>
    /// The terms, updated with the value of each <see cref="Term"/> among these keys or in their nested maps.
    /// </summary>
    private static Terms ReadNumbers(Terms terms, Fields fields, IEnumerable<Key> keys)
    {
        foreach (var key in keys)
        {
            if (key is Term term)
            {
                terms = term.Set(terms, fields.Number(term)!.Value);
                continue;
            }

            var inner = fields[key].Fields(key.Shape);
            terms = ReadNumbers(terms, inner, inner.Shape.Keys);
        }

        return terms;
    }

    public static PricingRule ReadPricing(Fields scenario)
    {
        var name = scenario.Text(TermKeys.Pricing)!;
        var reserve = scenario.Number(TermKeys.Reserve)!.Value;
        var price = scenario.Number(TermKeys.Price) ?? 0;
        foreach (var key in scenario.Shape.Keys.Where(key => key.Pricings is not null))
        {
            NoteIfIgnored(scenario[key], key, name);
        }

        foreach (var type in scenario[PopulationReader.Key][PopulationReader.Types].Entries())
        {
            NoteIfIgnored(type.Value[AgentKeys.Price], AgentKeys.Price, name);
        }

        if (name != Posted.Key)
        {
            return name == Pivotal.Key ? new Pivotal(reserve) : new PayAsBid(reserve);
        }

        if (scenario.Lacks(TermKeys.Price))
        {
            scenario[TermKeys.Pricing].Reject("Posted pricing needs a 'price' for each unit of time saved. Add one.");
        }

        return new Posted(price);
    }

    /// <summary>Why pivotal pricing cannot go with a policy other than exact.</summary>
    public static string DescribePivotalNeed(Policy policy) =>
        $"Pivotal pricing needs the policy exact, not {policy.Name}. Its payments compare the optimum with and "
        + "without each agent, and under another policy a true bid may not be an agent's best.";

    public static int ReadRounds(Fields scenario, int agents, bool hasLearners)
    {
        var written = scenario[TermKeys.Rounds];
        var given = (int?)scenario.Number(TermKeys.Rounds);
        if (written.IsGiven && given is null)
        {
            return 1;
        }

        var rounds = given ?? TermKeys.DefaultRounds(hasLearners);
        if (hasLearners && rounds < FewRoundsOfLearning)
        {
            written.Note($"In under {FewRoundsOfLearning} rounds, learners bid largely by chance.");
        }

        var bids = (long)rounds * agents;
        if (bids > Limits.Bids)
        {
            var blamed = written.IsGiven ? written : scenario.Whole;
            blamed.Reject(
                $"{Wording.Count(rounds, "round")} of {Wording.Count(agents, "agent")} make {Wording.Count(bids)} "
                    + $"bids, and the limit is {Wording.Count(Limits.Bids)}. "
                    + $"Set 'rounds' to {Wording.Count(Limits.Bids / agents)} or fewer, or use fewer agents."
            );
        }

        return rounds;
    }

    public static void NoteKeysThatNeedTime(Fields scenario, bool isOverTime)
    {
        var hasHorizon = scenario[TermKeys.Horizon].IsGiven;
        NoteUnless(isOverTime, scenario[TermKeys.Interrupt], "unless orders arrive over time");
        NoteUnless(
            isOverTime || hasHorizon,
            scenario[TermKeys.Costs][TermKeys.Rent],
            "unless orders arrive over time, or there is a horizon"
        );
    }

    private static void NoteUnless(bool isUsed, Value value, string condition)
    {
        if (isUsed)
        {
            value.MarkUsed();
            return;
        }

        value.MentionIgnored(condition);
    }

    private static void NoteIfIgnored(Value value, Key key, string pricing)
    {
        var condition = key.Pricings is [var only] ? $"unless the pricing is {only}" : $"when the pricing is {pricing}";
        NoteUnless(!key.IsIgnoredUnder(pricing), value, condition);
    }
}

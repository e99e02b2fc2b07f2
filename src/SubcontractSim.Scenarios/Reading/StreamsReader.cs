using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads a population whose types arrive at rates, in place of having counts.</summary>
internal static class StreamsReader
{
    public static readonly Key Length = Key.Required("length", AmountShape.Positive, "After this time it repeats.") with
    {
        Label = "Length of the cycle",
    };

    public static readonly Key Levels = Key.Required(
        "levels",
        new ListShape(AmountShape.NonNegative),
        "In proportion to the rate in each of its equal parts."
    );

    public static readonly Key Cycle = new(
        "cycle",
        new MapShape(Length, Levels),
        "A repeating day with busy and quiet parts. The mean rate stays."
    );

    private const string SetsArrivals = "A 'rate' already sets when the orders arrive. Remove one of the two.";

    /// <summary>Whether the population or one of its types has a rate.</summary>
    public static bool AppliesTo(Value population) =>
        population[AgentKeys.Rate].IsGiven || TypesOf(population).Any(type => type[AgentKeys.Rate].IsGiven);

    public static decimal? ReadRate(Value owner) =>
        owner[AgentKeys.Rate].DecimalNumber(AgentKeys.Rate.Shape.As<FractionShape>()!);

    /// <returns>Null if a problem was reported.</returns>
    public static PoissonStreams? Read(Value scenario, List<TypeSize> types)
    {
        var errorsBefore = scenario.Problems.Count;
        var population = scenario[PopulationReader.Key];
        var total = ReadRate(population);
        var cycle = ReadCycle(population[Cycle]);
        var horizon = scenario[TermKeys.Horizon].Amount(zeroAllowed: false);
        RejectKeysOfCounts(population);
        if (!scenario[TermKeys.Horizon].IsGiven)
        {
            population.Reject(
                "A 'rate' needs a 'horizon', the time until which orders arrive. Add one at the top level."
            );
        }

        if (horizon is null || scenario.Problems.Count > errorsBefore)
        {
            return null;
        }

        if ((Apportionment.FindProblemWithTypes(types) ?? FindProblemWithShares(types, total)) is { } problem)
        {
            population[PopulationReader.Types].Reject(problem);
            return null;
        }

        var streams = new PoissonStreams(Split(types, total ?? 0), horizon.Value, cycle);
        var expected = streams.ExpectedCounts.Sum();
        if (expected > Limits.Agents)
        {
            population.Reject(
                $"About {Wording.Count((long)Math.Min(expected, long.MaxValue))} agents would arrive, "
                    + $"and the limit is {Wording.Count(Limits.Agents)}. Lower 'rate' or 'horizon'."
            );
            return null;
        }

        return streams;
    }

    private static IEnumerable<Value> TypesOf(Value population) =>
        population[PopulationReader.Types].Node is MapNode
            ? population[PopulationReader.Types].Entries().Select(type => type.Value)
            : [];

    private static void RejectKeysOfCounts(Value population)
    {
        population[PopulationReader.Size].Reject("A population has a 'size' or a 'rate'. Remove one of the two.");
        RejectUnlessZero(population[PopulationReader.Interarrival]);
        foreach (var type in TypesOf(population))
        {
            type[AgentKeys.Count]
                .Reject("Where orders come at a 'rate', each type has a 'share' or a 'rate', not a count.");
            RejectUnlessZero(type[AgentKeys.TypeArrival]);
        }
    }

    /// <summary>Rejects arrival times beside a rate. A value of 0 is the default, so it counts as left out.</summary>
    private static void RejectUnlessZero(Value times)
    {
        if (Numeral.ParseDouble((times.Node as ScalarNode)?.Text ?? "") != 0)
        {
            times.Reject(SetsArrivals);
        }
    }

    private static Cycle? ReadCycle(Value cycle)
    {
        if (!cycle.IsGiven)
        {
            return null;
        }

        var errorsBefore = cycle.Problems.Count;
        var fields = cycle.Fields(Cycle.Shape);
        var length = fields.Number(Length);
        var items = fields.Read(Levels).Items();
        if (items.Count > Limits.PartsOfACycle)
        {
            fields[Levels]
                .Reject(
                    $"A cycle may have {Wording.Count(Limits.PartsOfACycle)} levels, "
                        + $"and this has {Wording.Count(items.Count)}."
                );
            return null;
        }

        var levels = items.Select(item => item.Amount(zeroAllowed: true) ?? 0).ToList();
        if (length is null || cycle.Problems.Count > errorsBefore)
        {
            return null;
        }

        if (levels.Sum() == 0)
        {
            fields[Levels].Reject("No order could arrive. Give some part a level above 0.");
            return null;
        }

        return new Cycle(length.Value, levels);
    }

    private static string? FindProblemWithShares(List<TypeSize> types, decimal? total)
    {
        if (total is not { } whole)
        {
            return types.TrueForAll(type => type.Rate is not null)
                ? null
                : "Shares need a 'rate' for the population. Add it, or give every type a 'rate'.";
        }

        var ownRates = types.Sum(type => type.Rate ?? 0);
        var shares = types.Sum(type => type.Share ?? 0);
        var excess = ownRates + (shares * whole) - whole;
        var tolerance = Apportionment.Tolerance * whole;
        var hasRest = types.Exists(type => type.IsRest);
        if (excess <= tolerance && (hasRest || excess >= -tolerance))
        {
            return null;
        }

        var mismatch =
            ownRates == 0
                ? $"The shares add up to {Numeral.Format(shares)}, not 1."
                : $"The types' rates and shares add up to {Numeral.Format(ownRates + (shares * whole))}, "
                    + $"but the population's rate is {Numeral.Format(whole)}.";
        return $"{mismatch} {(excess > 0 ? "Lower them." : "Raise them, or give one type 'share: rest'.")}";
    }

    private static double[] Split(List<TypeSize> types, decimal total)
    {
        var asked = types.ConvertAll(type => type.Rate ?? (type.Share * total));
        var rest = total - asked.Sum(rate => rate ?? 0);
        var rateOfRest = rest > Apportionment.Tolerance * total ? rest : 0;
        return [.. asked.Select(rate => (double)(rate ?? rateOfRest))];
    }
}

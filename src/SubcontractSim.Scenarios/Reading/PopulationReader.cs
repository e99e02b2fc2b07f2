using SubcontractSim.Input;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the drawn part of a scenario: its types, how many of each, and how their jobs are drawn.</summary>
internal static class PopulationReader
{
    public static readonly Key Size = new("size", new WholeShape(0, Limits.Agents))
    {
        Label = "Drawn agents",
        Slider = size => Slider.WholeNumbers(1, size, leastMax: 200),
    };

    public static readonly Key Types = Key.Required("types", new NamesShape(AgentKeys.DrawnType));

    public static readonly Key Interarrival = new(
        "interarrival",
        AgentKeys.TypeArrival.Shape,
        "The gap before each drawn agent arrives. exponential gives a Poisson stream."
    )
    {
        Default = 0,
        Label = "Gap between arrivals",
    };

    public static readonly Key Key = new(
        "population",
        new MapShape(Size, AgentKeys.Rate, StreamsReader.Cycle, Interarrival, Types),
        "Agents that are drawn at random."
    );

    public static Population Read(Fields scenario, AgentsReader tables)
    {
        var population = scenario[Key];
        var errorsBefore = population.Problems.Count;
        var fields = population.Fields(Key.Shape);
        var types = fields.Read(Types).Entries().Select(ReadTypeEntry).ToList();
        var typeSizes = types.ConvertAll(type => ReadTypeSize(type, isOnlyType: types.Count == 1));
        var areSizesReadable = population.IsGiven && population.Problems.Count == errorsBefore;
        var sizes = areSizesReadable ? ReadSizes(scenario.Whole, typeSizes) : null;

        // The jobs are read even if the sizes are not valid, so that their errors are reported too.
        var tiers = types.Select(ReadPriceTier).OfType<PriceTier>().ToList();
        var arrivals = types.ConvertAll(type => ReadTimes(type.Fields, AgentKeys.TypeArrival));
        var jobs = types.ConvertAll(type => OrderFactoryReader.Read(type, tables));
        var jobFactories = types
            .Select(
                (type, index) =>
                    InItsTier(
                        type,
                        tiers,
                        OrderFactoryReader.With(OrderField.Arrival, arrivals[index], type, jobs[index].OrderFrom)
                    )
            )
            .ToList();
        var gaps = ReadTimes(fields, Interarrival);
        if (gaps is not null && arrivals.Exists(arrival => arrival is not null))
        {
            fields[Interarrival]
                .Reject("This sets the arrival of every drawn agent. Remove it, or each type's 'arrival'.");
        }

        var biddings = types.ConvertAll(type => BiddingReader.Read(type.Fields[AgentKeys.Bidding]));
        if (sizes is not var (counts, streams))
        {
            return Population.Empty;
        }

        var agentTypes = types.Select(
            (type, index) => new AgentType(type.Name, counts[index], jobFactories[index], biddings[index])
        );
        var jobsAreValid = population.Problems.Count == errorsBefore;
        return new Population([.. agentTypes])
        {
            PriceTiers = tiers,
            Gaps = gaps,
            Streams = streams,
            HasEstimates = jobs.Where((_, type) => counts[type] > 0).Any(job => job.HasEstimates),
            Arrivals = streams is null ? SpanOf(counts, arrivals, gaps) : new ArrivalSpan(0, streams.Horizon),
            UsualArrivals = UsualSpanOf(counts, arrivals, gaps),
            HeavyTails = jobsAreValid ? ReadHeavyTails(population, counts) : [],
        };
    }

    /// <summary>The share or count of one of several types.</summary>
    public static TypeSize ReadTypeSize(NamedValue type) => ReadTypeSize(ReadTypeEntry(type), isOnlyType: false);

    /// <summary>The count of each type of a valid population. Its jobs are not read.</summary>
    public static List<TypeCount> ReadCounts(Value scenario)
    {
        var population = scenario[Key];
        var types = population[Types].Entries().Select(ReadTypeEntry).ToList();
        var typeSizes = types.ConvertAll(type => ReadTypeSize(type, isOnlyType: types.Count == 1));
        var (counts, streams) = ReadSizes(scenario, typeSizes)!;

        // A stream's share is never rounded.
        var roundedShares = typeSizes.ConvertAll(type => streams is null ? type.Share : null);
        return [.. types.Select((type, index) => new TypeCount(type.Name, counts[index], roundedShares[index]))];
    }

    /// <summary>The drawn keys of a valid population that have no variance. No table is read.</summary>
    /// <param name="counts">The agents of each type. A type with none is left out.</param>
    public static List<HeavyTail> ReadHeavyTails(Value population, IReadOnlyList<int> counts)
    {
        var types = population[Types].Entries().Where((_, index) => counts[index] > 0).Select(ReadTypeEntry);
        var tails =
            from type in types
            from field in OrderField.OfJob
            let value = type.Value[field.Name]
            where value.Node is MapNode
            let distribution = OrderFactoryReader.ReadDrawnField(type.Fields, field).Distribution
            where !distribution.HasVariance
            select new HeavyTail(value.Path, ReferenceEquals(field, OrderField.Weight), distribution.HasMean);
        return [.. tails];
    }

    public static int? ReadSize(Value population) => (int?)Size.Shape.As<NumberShape>()!.Read(population[Size]);

    public static bool DrawsDurationAndWeight(Node? type) =>
        type is MapNode map
        && map.FindMap(OrderField.Duration.Name) is not null
        && map.FindMap(OrderField.Weight.Name) is not null;

    /// <returns>Null if a problem was reported.</returns>
    private static Sizes? ReadSizes(Value scenario, List<TypeSize> types)
    {
        var population = scenario[Key];
        if (StreamsReader.AppliesTo(population))
        {
            var streams = StreamsReader.Read(scenario, types);
            return streams is null
                ? null
                : new Sizes(Array.ConvertAll(streams.ExpectedCounts, mean => (int)Math.Ceiling((float)mean)), streams);
        }

        population[StreamsReader.Cycle]
            .Reject("A cycle shapes a 'rate'. Give the population one, in place of its size.");
        var size = ReadSize(population);
        if (population[Size].IsGiven && size is null)
        {
            return null;
        }

        if (Apportionment.FindProblem(types, size) is { } problem)
        {
            population[Types].Reject(problem);
            return null;
        }

        return new Sizes(Apportionment.Counts(types, size), Streams: null);
    }

    private static TypeEntry ReadTypeEntry(NamedValue entry) =>
        new(entry.Name, entry.Value, entry.Value.Fields(AgentKeys.DrawnType));

    private static TypeSize ReadTypeSize(TypeEntry type, bool isOnlyType)
    {
        var shareValue = type.Fields[AgentKeys.Share];
        Key[] ways = [AgentKeys.Share, AgentKeys.Count, AgentKeys.Rate];
        var hasSeveral = ways.Count(key => type.Fields[key].IsGiven) > 1;
        if (hasSeveral || (ways.All(type.Fields.Lacks) && !isOnlyType))
        {
            type.Value.Reject("Give either a 'share', such as 0.2, 20% or rest, or a 'count', or a 'rate'.");
        }

        var share = shareValue.IsWord(AgentKeys.Rest) ? null : type.Fields.Fraction(AgentKeys.Share);
        var count = (int?)type.Fields.Number(AgentKeys.Count);
        return new TypeSize(share, count) { Rate = StreamsReader.ReadRate(type.Value) };
    }

    private static PriceTier? ReadPriceTier(TypeEntry type) =>
        type.Fields.Number(AgentKeys.Price) is { } price ? new PriceTier(type.Name, price) : null;

    private static OrderFactory InItsTier(TypeEntry type, List<PriceTier> tiers, OrderFactory orderFrom)
    {
        var number = tiers.FindIndex(tier => tier.Type == type.Name) + 1;
        return number == 0 ? orderFrom : draws => orderFrom(draws) with { PriceTier = number };
    }

    /// <returns>Null if the key is absent or bad, or gives only 0.</returns>
    private static Distribution? ReadTimes(Fields owner, Key key)
    {
        var errorsBefore = owner.Whole.Problems.Count;
        var times = Distribution.Read(owner, key);
        return owner.Whole.Problems.Count == errorsBefore && times.Greatest > 0 ? times : null;
    }

    private static ArrivalSpan SpanOf(int[] counts, List<Distribution?> arrivals, Distribution? gaps)
    {
        if (gaps is not null && counts.Sum() > 0)
        {
            return new ArrivalSpan(Math.Max(0, gaps.Least), counts.Sum() * gaps.Greatest);
        }

        var spans = arrivals.Where((_, type) => counts[type] > 0).Select(ArrivalSpan.Of);
        return spans.Aggregate(ArrivalSpan.None, (all, span) => all.Including(span));
    }

    private static ArrivalSpan UsualSpanOf(int[] counts, List<Distribution?> arrivals, Distribution? gaps)
    {
        if (gaps is not null)
        {
            return new ArrivalSpan(0, counts.Sum() * gaps.RoughMean);
        }

        var spans = arrivals.Where((_, type) => counts[type] > 0).Select(ArrivalSpan.OfMost);
        return spans.Aggregate(ArrivalSpan.None, (all, span) => all.Including(span));
    }

    /// <param name="Counts">Each type's number of agents. For a stream it is the mean number, rounded up.</param>
    private sealed record Sizes(int[] Counts, PoissonStreams? Streams);
}

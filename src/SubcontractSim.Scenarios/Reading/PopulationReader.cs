using SubcontractSim.Input;
using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads the drawn part of a scenario: its types, how many of each, and how their jobs are drawn.</summary>
internal static class PopulationReader
{
    private const string ShareAdvice = "Write it like 0.2, 20% or 1/3, or write rest for what the other types leave.";

    internal static readonly string[] TypeKeys =
    [
        "share",
        "count",
        "duration",
        "weight",
        "correlation",
        "sample",
        BiddingReader.Key,
    ];

    private static readonly string[] KeysReplacedBySample = ["duration", "weight", "correlation"];

    public static Population Read(Value population, AgentsReader tables)
    {
        var errorsBefore = population.Problems.Count;
        var fields = population.Fields("size", "types");
        var size = ReadSize(population);
        var types = fields.Required("types").Entries().Select(ReadTypeEntry).ToList();
        var typeSizes = types.ConvertAll(type => ReadTypeSize(type, isOnlyType: types.Count == 1));
        var sizesAreValid = population.IsGiven && population.Problems.Count == errorsBefore;

        // The jobs are read even if the sizes are not valid, so that their errors are reported too.
        var jobFactories = types.ConvertAll(type => ReadOrderFactory(type, tables));
        var biddings = types.ConvertAll(type => BiddingReader.Read(type.Fields[BiddingReader.Key]));
        if (!sizesAreValid)
        {
            return Population.Empty;
        }

        if (Apportionment.FindProblem(typeSizes, size) is { } problem)
        {
            fields["types"].Reject(problem);
            return Population.Empty;
        }

        var counts = Apportionment.Counts(typeSizes, size);
        var agentTypes = types.Select(
            (type, index) => new AgentType(type.Name, counts[index], jobFactories[index], biddings[index])
        );
        return new Population([.. agentTypes]);
    }

    /// <summary>The share or count of one of several types.</summary>
    public static TypeSize ReadTypeSize(NamedValue type) => ReadTypeSize(ReadTypeEntry(type), isOnlyType: false);

    /// <summary>The count of each type of a valid population. Its jobs are not read.</summary>
    public static List<TypeCount> ReadCounts(Value population)
    {
        var types = population["types"].Entries().Select(ReadTypeEntry).ToList();
        var typeSizes = types.ConvertAll(type => ReadTypeSize(type, isOnlyType: types.Count == 1));
        var counts = Apportionment.Counts(typeSizes, ReadSize(population));
        return [.. types.Select((type, index) => new TypeCount(type.Name, counts[index], typeSizes[index].Share))];
    }

    public static int? ReadSize(Value population) => (int?)population["size"].WholeNumber(0, Limits.Agents);

    private static TypeEntry ReadTypeEntry(NamedValue entry) =>
        new(entry.Name, entry.Value, entry.Value.Fields(TypeKeys));

    private static TypeSize ReadTypeSize(TypeEntry type, bool isOnlyType)
    {
        var shareValue = type.Fields["share"];
        var countValue = type.Fields["count"];
        var hasBoth = shareValue.IsGiven && countValue.IsGiven;
        var hasNeither = type.Fields.Lacks("share") && type.Fields.Lacks("count");
        if (hasBoth || (hasNeither && !isOnlyType))
        {
            type.Value.Reject("Give either a 'share', such as 0.2, 20% or rest, or a 'count'.");
        }

        var share = shareValue.IsWord("rest") ? null : shareValue.DecimalNumber(0, 1, ShareAdvice);
        var count = (int?)countValue.WholeNumber(0, Limits.Agents);
        return new TypeSize(share, count);
    }

    private static OrderFactory ReadOrderFactory(TypeEntry type, AgentsReader tables)
    {
        if (string.IsNullOrWhiteSpace(type.Name))
        {
            type.Value.Reject("A type needs a name.");
        }

        if (type.Fields["sample"].IsGiven)
        {
            return ReadSample(type.Fields, tables);
        }

        return ReadJobDistribution(type).Draw;
    }

    private static OrderFactory ReadSample(Fields fields, AgentsReader tables)
    {
        var conflictingValues = KeysReplacedBySample.Select(key => fields[key]).Where(value => value.IsGiven);
        foreach (var value in conflictingValues)
        {
            value.Reject("A type with a 'sample' draws whole rows of its table. Remove this key or the sample.");
        }

        var rows = tables.ReadTable(fields["sample"]);
        if (rows.GivenBiddings.Count > 0)
        {
            fields["sample"].Reject("A sample's rows give only durations and weights. Put 'bidding' on the type.");
        }

        return (first, _) => rows[(int)Distribution.UniformIndex(first, rows.Count)].Order;
    }

    private static JobDistribution ReadJobDistribution(TypeEntry type)
    {
        var fields = type.Fields;
        var duration = Distribution.Read(fields.Required("duration"), zeroAllowed: false);
        var weight = Distribution.Read(fields["weight"], zeroAllowed: true);
        var correlation = (double)(fields["correlation"].DecimalNumber(-1, 1) ?? 0);
        var bothAreDrawn = fields["duration"].Node is MapNode && fields["weight"].Node is MapNode;
        if (correlation != 0 && !bothAreDrawn)
        {
            var name = Wording.Quote(type.Name);
            type.Value.Problems.Note(
                type.Value.Node!.At,
                $"The correlation of {name} ties nothing while its duration or weight is a constant."
            );
        }

        return new JobDistribution(type.Name, duration, weight, correlation);
    }

    /// <summary>One entry under <c>types</c>, with its keys checked.</summary>
    private sealed record TypeEntry(string Name, Value Value, Fields Fields);
}

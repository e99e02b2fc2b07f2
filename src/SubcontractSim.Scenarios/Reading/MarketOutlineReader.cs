using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Outlines the points of a valid study, without reading any table.</summary>
internal sealed class MarketOutlineReader(MapNode root, Problems problems)
{
    private readonly MarketDigest _digests = new(root);

    public MarketOutline Read(MapNode scenario)
    {
        var point = TermsReader.WithoutIgnoredKey(scenario, problems);
        if (point.Find("population")?.Value is not MapNode population)
        {
            return new MarketOutline(_digests.Compute(point), Types: []);
        }

        var counts = PopulationReader.ReadCounts(new Value(population, "population", problems));
        var types = (MapNode)population.Find("types")!.Value;

        // A type without agents has no effect, whatever its jobs would be.
        var presentTypes = types
            .Entries.Zip(counts)
            .Where(pair => pair.Second.Count > 0)
            .Select(pair => WithCount(pair.First, pair.Second.Count));
        var counted = population.Without("size").With("types", new MapNode(types.At, [.. presentTypes]));
        var market = point.With("population", counted);
        return new MarketOutline(_digests.Compute(market), counts);
    }

    private static Entry WithCount(Entry type, int count)
    {
        var jobs = ((MapNode)type.Value).Without("share").Without("count");
        return type with { Value = jobs.With("count", new ScalarNode(jobs.At, Numeral.Format(count))) };
    }
}

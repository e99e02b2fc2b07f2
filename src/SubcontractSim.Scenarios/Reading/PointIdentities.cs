using SubcontractSim.Input;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Tells the points of a valid study apart, in grid order, without reading any table.</summary>
internal sealed class PointIdentities(MapNode root, Problems problems)
{
    private readonly MarketDigest _digests = new(root);
    private readonly DefaultRemover _defaults = new(root);
    private bool? _hasListedLearners;

    private MarketDigest ShortDigests => field ??= new MarketDigest(_defaults.Remove(root, defaultRounds: null));

    private Grid Grid => field ??= ReadGrid();

    private bool HasListedLearners => _hasListedLearners ??= ListsALearner(root);

    /// <summary>
    /// A key for each point. The same market gets the same key, whether or not its defaults are written out.
    /// </summary>
    public List<string> ReadKeys() => Number(Grid.Scenarios(root).Select(point => Digest(point, DefaultRounds(point))));

    /// <summary>
    /// The points' keys in an existing store. Release 0.2.0 included written-out defaults in a point's digest, so a
    /// point keeps that older key if the store has it.
    /// </summary>
    /// <param name="firstSpelling">The scenario of the store's first study.</param>
    public List<string> ReadKeys(MapNode firstSpelling, IReadOnlySet<string> storedKeys)
    {
        var first = new PointIdentities(firstSpelling, problems);
        return Number(Grid.Scenarios(root).Zip(Grid.Scenarios(firstSpelling), ChooseDigest));

        string ChooseDigest(MapNode point, MapNode respelt)
        {
            var rounds = DefaultRounds(point);
            var digest = Digest(point, rounds);
            var older = first._digests.Compute(respelt);
            var isStored = older != digest && storedKeys.Contains(older);
            return isStored && first.Digest(respelt, rounds) == digest ? older : digest;
        }
    }

    /// <summary>How this scenario differs from an earlier one. A key at its default counts as left out.</summary>
    public IEnumerable<string> DescribeChangesFrom(MapNode earlier, string[] ignoredPaths)
    {
        int? rounds = Grid.Scenarios(root).Select(DefaultRounds).Distinct().ToList() is [var only] ? only : null;
        var diff = new ScenarioDiff(ignoredPaths);
        var real = diff.Compare(_defaults.Remove(earlier, rounds), _defaults.Remove(root, rounds)).ToList();

        // The changes are worded as the files spell them.
        return diff.Compare(earlier, root).Where(change => real.Exists(change.Overlaps)).Select(change => change.Text);
    }

    /// <summary>What each point is once its shares are rounded to whole agents.</summary>
    public List<MarketOutline> ReadMarkets() => [.. Grid.Scenarios(root).Select(ReadMarket)];

    private static List<string> Number(IEnumerable<string> digests)
    {
        var occurrences = new Dictionary<string, int>();
        var keys = new List<string>();
        foreach (var digest in digests)
        {
            // Two points of one study may be the same market. They are numbered, so that each has its own runs.
            var occurrence = occurrences.GetValueOrDefault(digest) + 1;
            occurrences[digest] = occurrence;
            keys.Add(occurrence == 1 ? digest : $"{digest}#{occurrence}");
        }

        return keys;
    }

    private string Digest(MapNode point, int defaultRounds) =>
        ShortDigests.Compute(_defaults.Remove(point, defaultRounds));

    private int DefaultRounds(MapNode point)
    {
        var scenario = Value.Root(point, problems);
        var population = scenario[PopulationReader.Key];
        var learning = population[PopulationReader.Types].Entries().Where(type => Learns(type.Value)).ToList();
        var hasDrawnLearners = learning.Exists(type =>
            PopulationReader.ReadCounts(scenario).Exists(drawn => drawn.Type == type.Name && drawn.Count > 0)
        );
        var keepsAgents = ReferenceEquals(point.Find(AgentsReader.Key.Name), root.Find(AgentsReader.Key.Name));
        return TermKeys.DefaultRounds(hasDrawnLearners || (keepsAgents ? HasListedLearners : ListsALearner(point)));
    }

    private bool ListsALearner(MapNode point) =>
        NamedKeyFinder
            .ListAgents(point.Find(AgentsReader.Key.Name)?.Value)
            .Any(agent => Learns(new Value(agent, "", problems)));

    private static bool Learns(Value agent) => agent[AgentKeys.Bidding].IsWord(AgentKeys.Learn);

    private Grid ReadGrid()
    {
        var grid = GridReader.Read(root, StudyReader.ReadFields(root, problems), settings: []);
        problems.ThrowIfAny();
        return grid;
    }

    private MarketOutline ReadMarket(MapNode point)
    {
        var values = Value.Root(point, problems);
        var terms = TermsReader.ReadProcessors(values.Fields(ScenarioReader.Shape));
        var population = values[PopulationReader.Key];
        if (!population.IsGiven)
        {
            return new MarketOutline(Types: []) { Terms = terms };
        }

        var counts = PopulationReader.ReadCounts(values);
        var tails = PopulationReader.ReadHeavyTails(population, counts.ConvertAll(type => type.Count));
        var postedPrice = values[TermKeys.Pricing].IsWord(Posted.Key);
        return new MarketOutline(counts)
        {
            Terms = terms,
            HasFixedTotal = population[PopulationReader.Size].IsGiven || population[AgentKeys.Rate].IsGiven,
            HeavyTails = tails.ConvertAll(tail => tail.Under(postedPrice)),
        };
    }
}

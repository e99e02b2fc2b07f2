using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads a scenario from its nodes. What it returns is valid only if no problem was reported.</summary>
internal sealed class ScenarioReader(
    TableFiles files,
    string defaultName,
    Problems problems,
    IReadOnlyList<Policy> externals
)
{
    public const int Format = 1;

    internal static readonly string[] Keys =
    [
        "format",
        "name",
        "seed",
        "policy",
        "processors",
        .. TermsReader.Keys,
        "agents",
        "population",
        "study",
        "$schema",
    ];

    private static readonly string[] KeysThatDefaultToOne = ["format", "seed", "processors"];

    private static readonly Message OwnPolicyAdvice = $" Supply a policy of your own with {Remedy.ExternalPolicy}.";

    private readonly AgentsReader _agents = new(files);

    /// <summary>Spells out the defaults that shape a study's results, so that stating one is not a change.</summary>
    public static MapNode WithDefaults(MapNode root)
    {
        var missingKeys = KeysThatDefaultToOne.Where(key => root.Find(key) is null);
        var defaults = missingKeys.Select(key => new Entry(key, root.At, new ScalarNode(root.At, "1")));
        return root with { Entries = [.. defaults, .. root.Entries] };
    }

    public static long ReadSeed(Value scenario) => scenario["seed"].WholeNumber(0, long.MaxValue) ?? 1;

    public Scenario Read(MapNode root)
    {
        var scenario = Value.Root(root, problems);
        RefuseNewerFormat(scenario["format"]);
        var errorsBefore = problems.Count;
        var fields = scenario.Fields(Keys);
        var name = fields["name"].OptionalText() ?? defaultName;
        var seed = ReadSeed(scenario);
        var namedPolicy = ReadPolicy(fields["policy"]);
        var processors = (int)(fields["processors"].WholeNumber(1, Instance.MaxProcessors) ?? 1);
        var listed = _agents.Read(fields["agents"]);
        var population = PopulationReader.Read(fields["population"], _agents);

        var size = listed.Count + population.Size;
        if (size == 0 && problems.Count == errorsBefore)
        {
            scenario.Reject("There are no agents. List some under 'agents', or give 'population' a size above 0.");
        }
        else if (size > Limits.Agents)
        {
            scenario.Reject(
                $"There are {Wording.Count(size)} agents, and the limit is {Wording.Count(Limits.Agents)}."
            );
        }

        RequireSameTypeSpelling(fields["agents"], listed, population);
        List<BiddingStrategy> biddings = [.. listed.GivenBiddings, .. population.GivenBiddings];
        var hasLearners = biddings.Exists(bidding => bidding is Learning);
        var pricing = TermsReader.ReadPricing(fields);
        var namesBidding = biddings.Count > 0 || population.Types.Any(type => type.Bidding is not null);
        return new Scenario(listed, population)
        {
            Name = name,
            Seed = seed,
            Policy = ChoosePolicy(namedPolicy, pricing, fields["policy"]),
            Terms = new Terms
            {
                Processors = processors,
                Pricing = pricing,
                Rounds = TermsReader.ReadRounds(fields, size, hasLearners),
            },
            HasLearners = hasLearners,
            BidsAreWeights = biddings.TrueForAll(bidding => bidding is Truthful),
            NamesPricingKeys = namesBidding || TermsReader.Keys.Any(key => fields[key].IsGiven),
        };
    }

    /// <summary>The texts of a scenario's errors. It is read afresh, and nothing is reported.</summary>
    public HashSet<string> FindErrors(MapNode root)
    {
        var found = new Problems();
        try
        {
            new ScenarioReader(files, defaultName, found, externals).Read(root);
            found.ThrowIfAny();
            return [];
        }
        catch (InputException error)
        {
            return [.. error.Problems.Select(problem => problem.ToString())];
        }
    }

    /// <summary>A file can only name a policy. The programs of external ones come from the caller.</summary>
    public Policy? ReadPolicy(Value name) =>
        name.OneOf(Policy.All.Concat(externals), policy => policy.Name, OwnPolicyAdvice);

    private static Policy ChoosePolicy(Policy? named, PricingRule pricing, Value written)
    {
        if (pricing is not Pivotal)
        {
            return named ?? Policy.Standard;
        }

        if (named is not null && named != Policy.Exact)
        {
            written.Reject($"{TermsReader.DescribePivotalNeed(named)} Name exact, or no policy.");
        }

        return Policy.Exact;
    }

    /// <summary>Reports each listed type whose name differs from a drawn type's only in letter case.</summary>
    private static void RequireSameTypeSpelling(Value agents, AgentList listed, Population population)
    {
        var drawnNames = population.Types.Select(type => type.Name);
        var drawnSpellings = drawnNames.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        foreach (var listedName in listed.Types)
        {
            foreach (var drawnName in drawnSpellings[listedName])
            {
                if (drawnName != listedName)
                {
                    agents.Reject(
                        $"The type {Wording.Quote(listedName)} is spelt {Wording.Quote(drawnName)} in the population. "
                            + "Spell them alike."
                    );
                }
            }
        }
    }

    /// <summary>Throws at once, because errors about the other keys of a newer format would mislead.</summary>
    private void RefuseNewerFormat(Value format)
    {
        var fileFormat = format.WholeNumber(1, int.MaxValue);
        if (fileFormat > Format)
        {
            format.Reject(
                $"The file has format {fileFormat}, and this version reads format {Format}. "
                    + $"Update {Remedy.ProgramName}."
            );
            problems.ThrowIfAny();
        }
    }
}

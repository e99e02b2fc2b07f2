using SubcontractSim.Input;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Keys;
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

    public static readonly Key Seed = new("seed", new WholeShape(0, long.MaxValue), "Fixes the drawn agents.")
    {
        Default = 1,
        Slider = _ => null,
    };

    public static readonly Key PolicyKey = new(
        "policy",
        StudyReader.PolicyShape,
        "How the jobs are scheduled: a built-in policy, or one of your own."
    );

    private static readonly Key FormatKey = new("format", new WholeShape(1, Format)) { Default = 1 };

    private static readonly Key Name = new("name", new TextShape(), "The title of the results.");

    public static readonly MapShape Shape = new([
        FormatKey,
        Name,
        Seed,
        PolicyKey,
        .. TermKeys.Numbers.Keys,
        TermKeys.Pricing,
        TermKeys.Reserve,
        TermKeys.Price,
        TermKeys.Rounds,
        TermKeys.Interrupt,
        TermKeys.Horizon,
        TermKeys.WarmUp,
        AgentsReader.Key,
        PopulationReader.Key,
        StudyReader.Key,
        new("$schema", new TextShape()),
    ]);

    private static readonly string[] KeysThatDefaultToOne = ["format", "seed", "processors"];

    private static readonly Message OwnPolicyAdvice = $" Supply a policy of your own with {Remedy.ExternalPolicy}.";

    private readonly AgentsReader _agents = new(files);
    private readonly NamedKeyFinder _namedKeys = new();

    /// <summary>Spells out the defaults that shape a study's results, so that stating one is not a change.</summary>
    public static MapNode WithDefaults(MapNode root)
    {
        var missingKeys = KeysThatDefaultToOne.Where(key => root.Find(key) is null);
        var defaults = missingKeys.Select(key => new Entry(key, root.At, new ScalarNode(root.At, "1")));
        return root with { Entries = [.. defaults, .. root.Entries] };
    }

    public static long ReadSeed(Value scenario) =>
        scenario[Seed].WholeNumber(Seed.Shape.As<WholeShape>()!) ?? (long)Seed.Default!;

    public Scenario Read(MapNode root)
    {
        var scenario = Value.Root(root, problems);
        RefuseNewerFormat(scenario[FormatKey]);
        var errorsBefore = problems.Count;
        var fields = scenario.Fields(Shape);
        var name = fields[Name].OptionalText() ?? defaultName;
        var seed = ReadSeed(scenario);
        var namedPolicy = ReadPolicy(fields[PolicyKey]);
        var terms = TermsReader.ReadProcessors(fields);
        var listed = ReadListed(fields, terms.Horizon);
        var population = PopulationReader.Read(fields, _agents);

        NoteMisfitToHorizon(fields[TermKeys.Horizon], terms.Horizon, listed, population);
        var size = listed.Count + population.Size;
        if (size == 0 && population.Streams is null && problems.Count == errorsBefore)
        {
            scenario.Reject("There are no agents. List some under 'agents', or give 'population' a size above 0.");
        }
        else if (size > Limits.Agents)
        {
            scenario.Reject(
                $"There are {Wording.Count(size)} agents, and the limit is {Wording.Count(Limits.Agents)}."
            );
        }

        RequireSameTypeSpelling(fields[AgentsReader.Key], listed, population);
        List<BiddingStrategy> biddings = [.. listed.GivenBiddings, .. population.GivenBiddings];
        var hasLearners = biddings.Exists(bidding => bidding is Learning);
        var pricing = TermsReader.ReadPricing(fields);
        if (pricing is Posted posted && population.PriceTiers.Count > 0)
        {
            pricing = posted with { Tiers = population.PriceTiers };
        }

        var arrivals = listed.Arrivals.Including(population.Arrivals);
        if (arrivals.IsOverTime && pricing.NeedsWorths)
        {
            fields[TermKeys.Pricing].Reject(TermsReader.PivotalWithArrivals);
        }

        if ((listed.HasEstimates || population.HasEstimates) && pricing.NeedsWorths)
        {
            fields[TermKeys.Pricing].Reject(TermsReader.PivotalWithEstimates);
        }

        TermsReader.NoteKeysThatNeedTime(fields, arrivals.IsOverTime);
        return new Scenario(listed, population)
        {
            Name = name,
            Seed = seed,
            Policy = ChoosePolicy(namedPolicy, pricing, fields[PolicyKey]),
            Terms = terms with { Pricing = pricing, Rounds = TermsReader.ReadRounds(fields, size, hasLearners) },
            Arrivals = arrivals,
            HasLearners = hasLearners,
            BidsAreWeights = biddings.TrueForAll(bidding => bidding is Truthful),
            NamedKeys = _namedKeys.Find(root),
        };
    }

    /// <summary>
    /// The texts of a scenario's errors. The scenario is read again separately, so the errors are not reported.
    /// </summary>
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
        name.OneOf(PolicyNames.Available(externals), policy => policy.Name, OwnPolicyAdvice);

    private AgentList ReadListed(Fields scenario, double? horizon)
    {
        var all = _agents.Read(scenario[AgentsReader.Key]);
        if (horizon is not { } end || all.Arrivals.Last <= end)
        {
            return all;
        }

        var kept = all.Until(end);
        if (kept.Count == 0 && !scenario[PopulationReader.Key].IsGiven)
        {
            scenario[TermKeys.Horizon]
                .Reject(
                    FormattableString.Invariant(
                        $"Every order arrives after this, the first at {all.Arrivals.First}. Raise it."
                    )
                );
            return kept;
        }

        scenario[TermKeys.Horizon]
            .Note(
                $"This leaves out {Wording.Count(all.Count - kept.Count)} of the "
                    + $"{Wording.Count(all.Count, "listed order")}, which arrive later."
            );
        return kept;
    }

    /// <summary>
    /// Adds a notice if drawn orders run past the horizon, or orders stop well before it. Streams always fit.
    /// </summary>
    private static void NoteMisfitToHorizon(Value written, double? horizon, AgentList listed, Population population)
    {
        const double FilledShare = 0.75;
        var usual = listed.Arrivals.Including(population.UsualArrivals);
        if (population.Streams is not null || listed.KeptRows is not null || !usual.IsOverTime)
        {
            return;
        }

        if (usual.Last > horizon)
        {
            written.Note("The drawn orders that arrive after this are left out.");
        }
        else if (usual.Last < FilledShare * horizon)
        {
            written.Note(
                $"The orders stop at about {Wording.Count((long)usual.Last)}, so the rates include a long idle time."
            );
        }
    }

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
        var fileFormat = format.WholeNumber(new WholeShape(1, int.MaxValue));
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

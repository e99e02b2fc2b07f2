using SubcontractSim.Input;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads a scenario from its nodes. What it returns is sound only if no problem was reported.</summary>
internal sealed class ScenarioReader(TableFiles files, string defaultName, Problems problems)
{
    public const int Format = 1;

    internal static readonly string[] Keys =
    [
        "format",
        "name",
        "seed",
        "policy",
        "processors",
        "agents",
        "population",
        "study",
        "$schema",
    ];

    private readonly AgentsReader _agents = new(files);

    /// <summary>Spells out the defaults that shape a study's results, so that stating one is not a change.</summary>
    public static MapNode WithDefaults(MapNode root) =>
        root with
        {
            Entries =
            [
                .. from key in (string[])["format", "seed", "processors"]
                where root.Find(key) is null
                select new Entry(key, root.At, new ScalarNode(root.At, "1")),
                .. root.Entries,
            ],
        };

    public Scenario Read(MapNode root)
    {
        RefuseNewerFormat(new Value(root.Find("format")?.Value, "format", problems));
        var errorsBefore = problems.Count;
        var scenario = new Value(root, "", problems);
        var fields = scenario.Fields(Keys);
        var name = fields["name"].OptionalText() ?? defaultName;
        var seed = fields["seed"].Whole(0, long.MaxValue) ?? 1;
        var policy = fields["policy"].OneOf(Policy.All, policy => policy.Name) ?? Policy.Standard;
        var processors = (int)(fields["processors"].Whole(1, Instance.MaxProcessors) ?? 1);
        var listed = _agents.Read(fields["agents"]);
        var population = PopulationReader.Read(fields["population"], _agents);
        var size = listed.Agents.Length + population.Size;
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

        foreach (
            var (spelling, drawn) in listed.Types.Join(
                population.Types,
                type => type,
                type => type.Name,
                (type, drawn) => (type, drawn.Name),
                StringComparer.OrdinalIgnoreCase
            )
        )
        {
            if (spelling != drawn)
            {
                fields["agents"]
                    .Reject(
                        $"The type {Wording.Quote(spelling)} is spelt {Wording.Quote(drawn)} in the population. "
                            + "Spell them alike."
                    );
            }
        }

        return new Scenario(listed, population)
        {
            Name = name,
            Seed = seed,
            Policy = policy,
            Processors = processors,
        };
    }

    // The other keys of a newer format may mean anything, so they are not reported.
    private void RefuseNewerFormat(Value format)
    {
        if (format.Whole(1, int.MaxValue) is > Format and var newer)
        {
            format.Reject($"The file has format {newer}, and this version reads format {Format}. Update subsim.");
            problems.ThrowIfAny();
        }
    }
}

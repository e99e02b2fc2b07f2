using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>What a column can hold.</summary>
/// <param name="ChosenHeader">Gives the header that the user chose for this role, or null if there is none.</param>
/// <param name="Synonyms">The headers that are recognised without a choice, in order of preference.</param>
internal sealed record ColumnRole(string Name, Func<TableOptions, string?> ChosenHeader, string[] Synonyms)
{
    public static ColumnRole Duration { get; } =
        new(
            "duration",
            options => options.DurationColumn,
            ["duration", "durations", "p", "processing time", "processingtime", "process time", "proc time"]
        );

    public static ColumnRole Weight { get; } =
        new("weight", options => options.WeightColumn, ["weight", "weights", "w", "rate"])
        {
            RarerSynonyms = ["hourly rate"],
        };

    public static ColumnRole AgentName { get; } =
        new(
            "name",
            options => options.NameColumn,
            [
                "name",
                "agent",
                "agent name",
                "job",
                "job name",
                "id",
                "agent id",
                "job id",
                "order",
                "order id",
                "customer",
            ]
        );

    public static ColumnRole Type { get; } =
        new("type", options => options.TypeColumn, ["type", "agent type", "job type", "class", "category"]);

    public static IReadOnlyList<ColumnRole> All { get; } = [Duration, Weight, AgentName, Type];

    /// <summary>Headers that count only if no column has one of the synonyms.</summary>
    private string[] RarerSynonyms { get; init; } = [];

    /// <summary>The key of the option that chooses this role's column.</summary>
    public string OptionKey => $"{Name}-column";

    public TableRemedy ChooseColumnRemedy => new(OptionKey, "HEADER");

    /// <summary>The headings that name this role, the best first. Variants count only if no synonym is there.</summary>
    public List<Heading> Recognize(IEnumerable<Heading> headings)
    {
        var candidates = headings.ToList();
        var matches = WithWords(candidates, Synonyms);
        return matches.Count > 0 ? matches : WithWords(candidates, Synonyms.Concat(RarerSynonyms).SelectMany(Variants));
    }

    private static List<Heading> WithWords(List<Heading> headings, IEnumerable<string> names) =>
        [.. names.SelectMany(name => headings.Where(heading => heading.Words == name))];

    /// <summary>A word and its plural, or a symbol with a job's index, as in p_j.</summary>
    private static string[] Variants(string name)
    {
        if (name.Length == 1)
        {
            return [$"{name} j", $"{name}j", $"{name} i"];
        }

        return [name, $"{name}s"];
    }
}

using SubcontractSim.Input;

namespace SubcontractSim.Tables.Headers;

/// <summary>What a column can hold.</summary>
/// <param name="Synonyms">The headers that are recognised without a choice, in order of preference.</param>
internal sealed record ColumnRole(string Name, string[] Synonyms)
{
    /// <summary>One for each attribute of an order.</summary>
    public static IReadOnlyList<ColumnRole> Numbers { get; } =
    [.. OrderField.All.Select(number => new ColumnRole(number.Name, number.Headers) { Field = number })];

    public static ColumnRole Duration { get; } = Numbers.Single(role => role.Field == OrderField.Duration);

    public static ColumnRole Weight { get; } = Numbers.Single(role => role.Field == OrderField.Weight);

    public static ColumnRole Arrival { get; } = Numbers.Single(role => role.Field == OrderField.Arrival);

    public static ColumnRole Estimate { get; } = Numbers.Single(role => role.Field == OrderField.Estimate);

    public static IReadOnlyList<ColumnRole> BesideDuration { get; } = [.. Numbers.Where(role => role != Duration)];

    public static ColumnRole AgentName { get; } =
        new(
            "name",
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
                "jobid",
            ]
        );

    public static ColumnRole Type { get; } = new("type", ["type", "agent type", "job type", "class", "category"]);

    public static IReadOnlyList<ColumnRole> All { get; } = [.. Numbers, AgentName, Type];

    /// <summary>Null unless the column holds an attribute of an order.</summary>
    public OrderField? Field { get; private init; }

    /// <summary>The key of the option that chooses this role's column.</summary>
    public string OptionKey => $"{Name}-column";

    public TableRemedy ChooseColumnRemedy => new(OptionKey, "HEADER");

    /// <summary>The header or number that the user chose for this role, or null if there is none.</summary>
    public string? ChosenHeader(TableOptions options) => options.Columns.GetValueOrDefault(Name);

    /// <summary>The headings that name this role, the best first. Variants count only if no synonym is there.</summary>
    public List<Heading> Recognize(IEnumerable<Heading> headings)
    {
        var candidates = headings.ToList();
        var matches = WithWords(candidates, Synonyms);
        var variants = Synonyms.Concat(Field?.RarerHeaders ?? []).SelectMany(Variants);
        return matches.Count > 0 ? matches : WithWords(candidates, variants);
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

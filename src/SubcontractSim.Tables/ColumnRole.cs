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
        new("weight", options => options.WeightColumn, ["weight", "weights", "w", "rate"]);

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

    /// <summary>The key of the option that chooses this role's column.</summary>
    public string OptionKey => $"{Name}-column";

    public TableRemedy ChooseColumnRemedy => new(OptionKey, "HEADER");
}

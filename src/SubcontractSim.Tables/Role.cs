namespace SubcontractSim.Tables;

/// <summary>What a column can hold, and the headers that say so, the most telling first.</summary>
internal sealed record Role(string Name, Func<TableOptions, string?> ChosenIn, string[] Synonyms)
{
    public static Role Duration { get; } =
        new(
            "duration", options => options.DurationColumn,
            ["duration", "durations", "p", "processing time", "processingtime", "process time", "proc time"]
        );

    public static Role Weight { get; } = new("weight", options => options.WeightColumn, ["weight", "weights", "w", "rate"]);

    public static Role AgentName { get; } =
        new(
            "name", options => options.NameColumn,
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

    public static Role Type { get; } = new("type", options => options.TypeColumn, ["type", "agent type", "job type", "class", "category"]);

    public static IReadOnlyList<Role> All { get; } = [Duration, Weight, AgentName, Type];

    /// <summary>The option that names the column.</summary>
    public string Key => $"{Name}-column";
}

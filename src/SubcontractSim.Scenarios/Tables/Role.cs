namespace SubcontractSim.Scenarios.Tables;

/// <summary>What a column can hold, and the headers that say so, the most telling first.</summary>
internal sealed record Role(string Name, string[] Synonyms)
{
    public static Role Duration { get; } =
        new(
            "duration",
            ["duration", "durations", "p", "processing time", "processingtime", "process time", "proc time"]
        );

    public static Role Weight { get; } = new("weight", ["weight", "weights", "w", "rate"]);

    public static Role AgentName { get; } =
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
            ]
        );

    public static Role Type { get; } = new("type", ["type", "agent type", "job type", "class", "category"]);

    public static IReadOnlyList<Role> All { get; } = [Duration, Weight, AgentName, Type];

    /// <summary>The option that names the column.</summary>
    public string Key => $"{Name}-column";
}

namespace SubcontractSim.Scenarios;

/// <summary>The agents of one list or table. The points of a study share it.</summary>
internal sealed record AgentList(Agent[] Agents)
{
    public static AgentList Empty { get; } = new([]);

    public IReadOnlyList<string> Types => field ??= [.. Agents.Select(agent => agent.Type).Distinct()];
}

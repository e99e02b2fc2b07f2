using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios;

/// <summary>A type of drawn agent: how many there are, and how two uniform draws become a job.</summary>
internal sealed record AgentType(string Name, int Count, Func<double, double, Job> JobFrom);

/// <summary>The drawn agents of a scenario.</summary>
internal sealed record Population(IReadOnlyList<AgentType> Types)
{
    public static Population Empty { get; } = new([]);

    public int Size { get; } = Types.Sum(type => type.Count);

    /// <summary>
    /// Fills in the agents in arrival order. Each draws its own place in the queue, so two agents arrive in the same
    /// order whoever else is in the market.
    /// </summary>
    public void Draw(long seed, int replication, Span<Agent> agents)
    {
        var arrivals = new double[Size];
        var next = 0;
        foreach (var type in Types)
        {
            var random = new KeyedRandom(seed, replication, type.Name);
            for (var k = 1; k <= type.Count; k++, next++)
            {
                (var first, var second, arrivals[next]) = random.DrawsOf(k);
                agents[next] = new Agent(type.Name, type.JobFrom(first, second), type.Name, k);
            }
        }

        arrivals.AsSpan().Sort(agents);
    }
}

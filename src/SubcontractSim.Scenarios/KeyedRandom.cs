using System.Text;
using SubcontractSim.Market.Bidding;

namespace SubcontractSim.Scenarios;

/// <summary>The uniform draws for one agent's job, each strictly between 0 and 1.</summary>
internal readonly struct JobDraws(ulong state)
{
    public double this[int index] => SplitMix64.Uniform(state, index);
}

/// <summary>
/// Uniform draws that depend only on the seed, the replication, the type's name and the agent's number, through
/// SplitMix64. The numbers are part of the contract, and docs/scenarios.md specifies them: they must never change.
/// </summary>
internal readonly struct KeyedRandom
{
    private const ulong FnvOffsetBasis = 0xCBF29CE484222325;
    private const ulong FnvPrime = 0x100000001B3;

    private readonly ulong _typeKey;

    public KeyedRandom(long seed, int replication, string type)
    {
        var seedKey = SplitMix64.Output((ulong)seed);
        var replicationKey = SplitMix64.Output(seedKey ^ (ulong)replication);
        _typeKey = SplitMix64.Output(replicationKey ^ Fnv1a(type));
    }

    /// <summary>The draws for the gaps between arrivals. They use the empty name, which no type can have.</summary>
    public static KeyedRandom ForGaps(long seed, int replication) => new(seed, replication, type: "");

    /// <param name="agentNumber">The agent's number within its type, from 1.</param>
    public JobDraws DrawsFor(int agentNumber) => new(StateFor(agentNumber));

    /// <summary>The draw that decides the agent's place in the queue.</summary>
    public double QueuePlaceFor(int agentNumber) => SplitMix64.Uniform(StateFor(agentNumber), index: 2);

    /// <summary>The output that follows the agent's draws. It seeds the generator of a learner.</summary>
    public ulong LearningKeyFor(int agentNumber) => SplitMix64.Output(StateFor(agentNumber), index: 3);

    private ulong StateFor(int agentNumber) => SplitMix64.Output(_typeKey ^ (ulong)agentNumber);

    private static ulong Fnv1a(string text)
    {
        var hash = FnvOffsetBasis;
        foreach (var textByte in Encoding.UTF8.GetBytes(text))
        {
            hash = (hash ^ textByte) * FnvPrime;
        }

        return hash;
    }
}

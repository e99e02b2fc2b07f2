using System.Text;

namespace SubcontractSim.Scenarios;

/// <summary>One agent's uniform draws, each strictly between 0 and 1.</summary>
/// <param name="First">Decides the duration, or the row of a sample.</param>
/// <param name="Second">Decides the weight, together with the first draw if they are correlated.</param>
/// <param name="Arrival">Decides the agent's place in the arrival order.</param>
internal readonly record struct AgentDraws(double First, double Second, double Arrival);

/// <summary>
/// Uniform draws that depend only on the seed, the replication, the type's name and the agent's number, through
/// SplitMix64. The numbers are part of the contract, and docs/scenarios.md specifies them: they must never change.
/// </summary>
internal readonly struct KeyedRandom
{
    /// <summary>What SplitMix64 adds to its state for each output.</summary>
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const ulong FnvOffsetBasis = 0xCBF29CE484222325;
    private const ulong FnvPrime = 0x100000001B3;
    private const int FractionBits = 52;

    private readonly ulong _typeKey;

    public KeyedRandom(long seed, int replication, string type)
    {
        var seedKey = SplitMix64((ulong)seed);
        var replicationKey = SplitMix64(seedKey ^ (ulong)replication);
        _typeKey = SplitMix64(replicationKey ^ Fnv1a(type));
    }

    /// <param name="agentNumber">The agent's number within its type, from 1.</param>
    public AgentDraws DrawsFor(int agentNumber)
    {
        var state = SplitMix64(_typeKey ^ (ulong)agentNumber);
        var first = ToUniform(SplitMix64(state));
        var second = ToUniform(SplitMix64(state + Increment));
        var arrival = ToUniform(SplitMix64(state + Increment + Increment));
        return new AgentDraws(first, second, arrival);
    }

    /// <summary>The next output of a SplitMix64 generator in this state.</summary>
    private static ulong SplitMix64(ulong state)
    {
        var z = state + Increment;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>The midpoint u of one of 2^52 equal parts of (0, 1). Both u and 1 − u are exact doubles.</summary>
    private static double ToUniform(ulong bits)
    {
        var part = bits >> (64 - FractionBits);
        return (part + 0.5) / (1UL << FractionBits);
    }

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

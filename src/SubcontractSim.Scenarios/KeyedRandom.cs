using System.Text;

namespace SubcontractSim.Scenarios;

/// <summary>
/// Uniform draws that depend only on (seed, replication, type name, k), through SplitMix64.
/// The numbers are part of the contract, and docs/scenarios.md specifies them: they must never change.
/// </summary>
internal readonly struct KeyedRandom(long seed, int replication, string type)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private readonly ulong _key = Next(Next(Next((ulong)seed) ^ (ulong)replication) ^ Fnv1a(type));

    /// <summary>The k-th agent's three draws, each strictly between 0 and 1.</summary>
    public (double First, double Second, double Arrival) DrawsOf(int k)
    {
        var state = Next(_key ^ (ulong)k);
        return (Uniform(Next(state)), Uniform(Next(state + Increment)), Uniform(Next(state + Increment + Increment)));
    }

    /// <summary>The next output of a SplitMix64 generator in this state.</summary>
    private static ulong Next(ulong state)
    {
        var z = state + Increment;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    // Half-way points of a grid of 2^52 steps, so that 1 − u is exact too.
    private static double Uniform(ulong bits) => ((bits >> 12) + 0.5) / (1UL << 52);

    private static ulong Fnv1a(string text)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var unit in Encoding.UTF8.GetBytes(text))
        {
            hash = (hash ^ unit) * 0x100000001B3;
        }

        return hash;
    }
}

namespace SubcontractSim.Market.Bidding;

/// <summary>
/// The generator behind every draw, of agents and of learners. Any of its outputs can be had without those before it.
/// The numbers are part of the contract, and must never change.
/// </summary>
public static class SplitMix64
{
    /// <summary>What the generator adds to its state for each output.</summary>
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private const int FractionBits = 52;

    /// <summary>An output of the generator that starts in this state.</summary>
    /// <param name="index">From 0.</param>
    public static ulong Output(ulong state, long index = 0)
    {
        var z = state + (((ulong)index + 1) * Increment);
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>An output as the midpoint u of one of 2^52 equal parts of (0, 1). Both u and 1 − u are exact.</summary>
    public static double Uniform(ulong state, long index)
    {
        var part = Output(state, index) >> (64 - FractionBits);
        return (part + 0.5) / (1UL << FractionBits);
    }
}

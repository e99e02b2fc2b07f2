namespace SubcontractSim.Scenarios.Reading;

/// <summary>
/// One dimension of Halton's sequence, with each digit permuted at random. Every value is uniform between 0 and 1, and
/// the values spread more evenly than independent ones. A seed's values must never change.
/// </summary>
internal sealed class ScrambledHalton
{
    // A value gets enough digits to distinguish this many values.
    private const long Resolution = 1_000_000_000;

    // Agents are drawn from replication 1 on, so replication 0 gives the design its own random numbers.
    private const int DesignReplication = 0;

    private readonly int _base;
    private readonly List<int[]> _permutations = [];

    /// <param name="dimension">Counted from 0.</param>
    public ScrambledHalton(long seed, int dimension)
    {
        _base = Enumerable.Range(2, int.MaxValue - 2).Where(IsPrime).ElementAt(dimension);
        for (var values = 1L; values < Resolution; values *= _base)
        {
            var random = new KeyedRandom(seed, DesignReplication, $"{dimension}.{_permutations.Count}");
            _permutations.Add([.. Enumerable.Range(0, _base).OrderBy(digit => random.DrawsFor(digit + 1)[0])]);
        }
    }

    /// <summary>The index's digits, permuted and mirrored at the point. The result is never 0 or 1.</summary>
    public decimal ValueAt(int index)
    {
        var remaining = index;
        var numerator = 0L;
        var denominator = 1L;
        foreach (var permutation in _permutations)
        {
            numerator = (numerator * _base) + permutation[remaining % _base];
            denominator *= _base;
            remaining /= _base;
        }

        return (numerator + 0.5m) / denominator;
    }

    private static bool IsPrime(int number) => Enumerable.Range(2, number - 2).All(divisor => number % divisor != 0);
}

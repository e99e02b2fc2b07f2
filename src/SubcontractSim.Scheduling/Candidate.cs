using System.Runtime.CompilerServices;

namespace SubcontractSim.Scheduling;

/// <summary>
/// A job with its place in the queue. Candidates sort shortest first, then heaviest first, then in queue order.
/// </summary>
internal readonly record struct Candidate(int JobIndex, double Duration, double Weight) : IComparable<Candidate>
{
    /// <summary>What the job pays when it is the only one on a processor.</summary>
    public double PayoffAlone => GainAt(time: 0, price: 0);

    /// <summary>What the payoff gains when the job is put at a cut with this time and price of delay.</summary>
    public double GainAt(double time, double price) => (Duration - time) * (Weight - price) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(Candidate other)
    {
        if (Duration != other.Duration)
        {
            return Duration < other.Duration ? -1 : 1;
        }

        if (Weight != other.Weight)
        {
            return Weight > other.Weight ? -1 : 1;
        }

        return JobIndex - other.JobIndex;
    }

    /// <summary>
    /// Walks sorted candidates from the longest down: heaviest first among equals, then in queue order.
    /// </summary>
    public static IEnumerable<Candidate> LongestFirst(Candidate[] sorted)
    {
        // Groups of equal duration are taken from the back, and each group is read forwards.
        var groupEnd = sorted.Length;
        while (groupEnd > 0)
        {
            var groupStart = groupEnd - 1;
            while (groupStart > 0 && sorted[groupStart - 1].Duration == sorted[groupStart].Duration)
            {
                groupStart--;
            }

            for (var i = groupStart; i < groupEnd; i++)
            {
                yield return sorted[i];
            }

            groupEnd = groupStart;
        }
    }
}

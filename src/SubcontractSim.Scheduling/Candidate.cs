namespace SubcontractSim.Scheduling;

/// <summary>
/// A job with its place in the arrival order. Candidates sort shortest first, then heaviest first, then by arrival.
/// </summary>
internal readonly record struct Candidate(int Job, double Duration, double Weight) : IComparable<Candidate>
{
    /// <summary>What the payoff gains when the job is put at a cut with this time and price of delay.</summary>
    public double GainAt(double time, double price) => (Duration - time) * (Weight - price) / 2;

    public int CompareTo(Candidate other) =>
        Duration != other.Duration ? (Duration < other.Duration ? -1 : 1)
        : Weight != other.Weight ? (Weight > other.Weight ? -1 : 1)
        : Job - other.Job;

    /// <summary>Walks sorted candidates from the longest down: heaviest first among equals, then by arrival.</summary>
    public static IEnumerable<Candidate> LongestFirst(Candidate[] sorted)
    {
        for (int end = sorted.Length, start; end > 0; end = start)
        {
            start = end - 1;
            while (start > 0 && sorted[start - 1].Duration == sorted[start].Duration)
            {
                start--;
            }

            for (var i = start; i < end; i++)
            {
                yield return sorted[i];
            }
        }
    }
}

using SubcontractSim.Market;

namespace SubcontractSim.Live;

/// <summary>Keeps the outcomes of evenly spread rounds of a run, from the first to the last.</summary>
internal sealed class RoundSampler(int rounds)
{
    private const int MaxKept = 100;

    public List<KeyValuePair<int, Outcome>> Kept { get; } = [];

    public void EndRound(int round, Outcome outcome)
    {
        var nextWanted = 1 + ((long)Kept.Count * (rounds - 1) / (MaxKept - 1));
        if (round >= nextWanted)
        {
            Kept.Add(KeyValuePair.Create(round, outcome));
        }
    }
}

using SubcontractSim.Market;

namespace SubcontractSim.Studies;

/// <summary>A run's totals over the agents of one type.</summary>
public sealed class TypeTotals(string type)
{
    private double _totalSpeedup;

    public string Type => type;

    public int Agents { get; private set; }

    public int Served { get; private set; }

    public double Payment { get; private set; }

    /// <summary>Over all the type's agents, served or not. Undefined if it has none.</summary>
    public double? MeanSpeedup => Agents > 0 ? _totalSpeedup / Agents : null;

    public double? ShareServed => Agents > 0 ? (double)Served / Agents : null;

    /// <summary>The totals of every type of the run's scenario, in its order.</summary>
    internal static List<TypeTotals> ForEachType(Run run)
    {
        var totals = run.Draw.Scenario.Types.Select(type => new TypeTotals(type)).ToList();
        var totalsByType = totals.ToDictionary(total => total.Type);
        foreach (var (agent, settlement) in run.Agents)
        {
            totalsByType[agent.Type].Add(settlement);
        }

        return totals;
    }

    private void Add(Settlement settlement)
    {
        Agents++;
        if (settlement.IsServed)
        {
            Served++;
        }

        _totalSpeedup += settlement.Speedup;
        Payment += settlement.Payment;
    }
}

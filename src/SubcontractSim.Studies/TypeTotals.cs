namespace SubcontractSim.Studies;

/// <summary>What a run came to for the agents of one type.</summary>
public sealed class TypeTotals(string type)
{
    private double _speedup;

    public string Type => type;

    public int Agents { get; private set; }

    public int Served { get; private set; }

    public double Payment { get; private set; }

    /// <summary>Over all the type's agents, served or not. Undefined if it has none.</summary>
    public double? MeanSpeedup => Agents > 0 ? _speedup / Agents : null;

    public double? ShareServed => Agents > 0 ? (double)Served / Agents : null;

    internal static List<TypeTotals> Of(Run run)
    {
        var totals = run.Draw.Scenario.Types.Select(type => new TypeTotals(type)).ToList();
        var byName = totals.ToDictionary(total => total.Type);
        foreach (var (agent, settlement) in run.Agents)
        {
            var total = byName[agent.Type];
            total.Agents++;
            total.Served += settlement.IsServed ? 1 : 0;
            total._speedup += settlement.Speedup;
            total.Payment += settlement.Payment;
        }

        return totals;
    }
}

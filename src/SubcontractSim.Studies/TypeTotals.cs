using SubcontractSim.Market;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Studies;

/// <summary>A run's totals over the agents of one type. With several rounds they add up the agents' means.</summary>
public sealed class TypeTotals(string type)
{
    // These leave out the agents that arrive in the warm-up.
    private int _measured;
    private double _measuredServed;
    private double _totalSpeedup;
    private double _totalBid;

    public string Type => type;

    public int Agents { get; private set; }

    public double Served { get; private set; }

    public double Payment { get; private set; }

    public double Surplus { get; private set; }

    public bool HasEstimatedPayments { get; private set; }

    /// <summary>Over all the type's agents, served or not. Undefined if it has none.</summary>
    public double? MeanSpeedup => _measured > 0 ? _totalSpeedup / _measured : null;

    /// <inheritdoc cref="MeanSpeedup"/>
    public double? MeanBid => _measured > 0 ? _totalBid / _measured : null;

    /// <summary>In the last round. It is worked out only when it is asked for.</summary>
    public double? MeanWait => LastRound is null ? null : TrafficFigures.MeanWaitOf(Draw!, LastRound, type);

    private Draw? Draw { get; init; }

    private Outcome? LastRound { get; init; }

    public double? ShareServed => _measured > 0 ? _measuredServed / _measured : null;

    /// <summary>The totals of every type of the draw's scenario, in its order.</summary>
    internal static List<TypeTotals> ForEachType(Draw draw, Outcome outcome)
    {
        var totals = draw
            .Scenario.Types.Select(type => new TypeTotals(type) { Draw = draw, LastRound = outcome.LastRound })
            .ToList();
        var totalsByType = totals.ToDictionary(total => total.Type);
        var agents = draw.Agents;
        TypeTotals? current = null;
        for (var agent = 0; agent < agents.Length; agent++)
        {
            // Neighbours often have the same type, which saves the look-up.
            if (current is null || current.Type != agents[agent].Type)
            {
                current = totalsByType[agents[agent].Type];
            }

            current.Add(in outcome.Accounts[agent], draw.IsMeasured(agent));
        }

        return totals;
    }

    private void Add(in Account agent, bool isMeasured)
    {
        Agents++;
        Served += agent.ShareServed;
        Payment += agent.Payment;
        Surplus += agent.Surplus;
        HasEstimatedPayments |= agent.IsEstimate;
        if (isMeasured)
        {
            _measured++;
            _measuredServed += agent.ShareServed;
            _totalSpeedup += agent.Speedup;
            _totalBid += agent.Bid;
        }
    }
}

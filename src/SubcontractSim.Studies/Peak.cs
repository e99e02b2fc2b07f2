using SubcontractSim.Market;

namespace SubcontractSim.Studies;

/// <summary>The first time at which a market has most orders in hand.</summary>
public sealed record Peak(double Time, int Orders)
{
    internal static Peak Of(Draw draw, Outcome round)
    {
        var arrivals = Array.ConvertAll(draw.Agents, agent => agent.Order.Arrival);
        var completions = Array.ConvertAll(round.Accounts, account => account.Completion);
        Array.Sort(arrivals);
        Array.Sort(completions);

        var peak = new Peak(draw.Period.Start, Orders: 0);
        var completed = 0;
        foreach (var (earlier, arrival) in arrivals.Index())
        {
            while (completed < earlier && completions[completed] <= arrival)
            {
                completed++;
            }

            if (earlier + 1 - completed > peak.Orders)
            {
                peak = new Peak(arrival, earlier + 1 - completed);
            }
        }

        return peak;
    }
}

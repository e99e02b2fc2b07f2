using SubcontractSim.Market;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Runs;

/// <summary>The first time at which a market has most orders in hand.</summary>
internal readonly record struct Peak(double Time, int Orders)
{
    public static Peak Of(Run run, Outcome round)
    {
        var arrivals = Array.ConvertAll(run.Draw.Agents, agent => agent.Order.Arrival);
        var completions = Array.ConvertAll(round.Accounts, account => account.Completion);
        Array.Sort(arrivals);
        Array.Sort(completions);

        var peak = new Peak(run.Draw.Period.Start, Orders: 0);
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

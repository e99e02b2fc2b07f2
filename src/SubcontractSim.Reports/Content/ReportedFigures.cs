using SubcontractSim.Market;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;

namespace SubcontractSim.Reports.Content;

/// <summary>A run's figures as every view gives them, whether it has one round or many.</summary>
internal static class ReportedFigures
{
    public const string EstimateMark = "~";

    /// <summary>Whether the run is more than one round in which every agent pays its weight.</summary>
    public static bool InvolvesBidding(this Run run) => !run.Draw.IsPlain || run.History is not null;

    /// <summary>Each agent with its means over the reported rounds, and its piece of the last round.</summary>
    public static IEnumerable<(Agent Agent, Settlement Settlement)> ReportedAgents(this Run run)
    {
        if (run.History is null)
        {
            return run.Agents;
        }

        return run.Agents.Zip(run.Means, (last, means) => (last.Agent, WithMeans(last.Agent, last.Settlement, means)));
    }

    public static string PayoffText(this Run run) => Marked(Rounded.Payoff(run.Payoff), run.HasEstimatedPayments);

    /// <summary>A mean over several rounds need not be whole.</summary>
    public static string ServedText(double served) => Rounded.Number(served);

    public static string Marked(string figure, bool isEstimate) => isEstimate ? EstimateMark + figure : figure;

    /// <summary>An agent's payment or surplus, marked if the payment is an estimate.</summary>
    public static string MoneyText(double amount, Settlement settlement) =>
        Marked(Rounded.Number(amount), settlement.IsEstimate);

    /// <summary>Null if the agent has no piece, or one too short to count as service.</summary>
    public static Piece? ServedPiece(this Settlement settlement) => settlement.IsServed ? settlement.Piece : null;

    private static Settlement WithMeans(Agent agent, Settlement last, AgentMeans means) =>
        last with
        {
            Speedup = means.Speedup,
            Completion = agent.Order.Duration - means.Speedup,
            Payment = means.Payment,
            IsServed = means.ShareServed > 0,
            Bid = means.Bid,
            Surplus = means.Surplus,
            IsEstimate = means.IsEstimate,
        };
}

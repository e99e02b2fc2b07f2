using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>
/// Passes on the reasons for a round's decisions as they are made. A round has a commentary only if someone reads the
/// reasons.
/// </summary>
internal sealed class Commentary(Policy policy, Terms terms, Action<MarketEvent> reader)
{
    // By agent: the reason in the latest plan, and whether that plan has a piece for it.
    private readonly Dictionary<int, (Reason Reason, bool HasPiece)> _planned = [];

    /// <summary>The time of the present decision.</summary>
    public double Time { get; set; }

    /// <summary>What the policy takes for an order's weight.</summary>
    public string Weight => terms.Pricing is Posted ? "price" : "bid";

    /// <summary>
    /// An array for the policy's reasons, or null for a search. A search tries many schedules, so the reasons recorded
    /// for any single schedule mean nothing.
    /// </summary>
    public Reason?[]? RoomForReasons(int jobs) => policy.IsSearch ? null : new Reason?[jobs];

    /// <param name="text">The words that follow the agent's name.</param>
    public void Say(int agent, string text) => Say(agent, new Reason(text));

    /// <param name="reason">The reason, whose rival is given as an agent's index.</param>
    public void Say(int agent, Reason reason) =>
        reader(new MarketEvent(Time, EventKind.Reason, agent) { Reason = reason });

    /// <summary>
    /// Keeps a plan's reasons, and says why it leaves an order out, unless the plan before did so too.
    /// </summary>
    /// <param name="agents">The agent of each of the instance's jobs.</param>
    public void NotePlan(Instance instance, IReadOnlyList<int> agents, Func<int, bool> hasPiece, bool isProved = false)
    {
        foreach (var (job, agent) in agents.Take(instance.Jobs.Count).Index())
        {
            var reason = instance.Reasons?[job] ?? WithoutDetail(hasPiece(job), isProved);
            reason = reason with { Rival = reason.Rival is { } rival ? agents[rival] : null };
            var wasLeftOut = _planned.TryGetValue(agent, out var earlier) && !earlier.HasPiece;
            _planned[agent] = (reason, hasPiece(job));
            if (!hasPiece(job) && !wasLeftOut)
            {
                Say(agent, reason);
            }
        }
    }

    /// <summary>Gives the latest plan's reason for an order's piece.</summary>
    public void SayWhyNext(int agent) => Say(agent, _planned[agent].Reason);

    private Reason WithoutDetail(bool hasPiece, bool isProved)
    {
        var plan = (policy.IsSearch, isProved) switch
        {
            (true, true) => $"the schedule that {policy.Name} proved best",
            (true, false) => $"the best plan that {policy.Name} found",
            _ => $"the plan of {policy.Name}, which gives no reason",
        };
        return new Reason(hasPiece ? $"is next in {plan}." : $"has no piece in {plan}.");
    }
}

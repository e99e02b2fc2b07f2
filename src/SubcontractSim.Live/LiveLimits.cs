using SubcontractSim.Scenarios;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Live;

/// <summary>The limits on requests. docs/live.md lists the limits that a user can run into.</summary>
internal static class LiveLimits
{
    public const int Agents = 5_000;
    public const int Bids = 1_000_000;

    // Limits on the size of one request, and on the number of requests in progress.
    public const int BodyBytes = 256 * 1024;
    public const int Changes = 2_000;
    public const int TabLength = 64;
    public const int RequestsAtWork = 16;

    public const int Draws = 200;
    public const int MinChartWidth = 300;
    public const int MaxChartWidth = 900;

    public static readonly TimeSpan Time = TimeSpan.FromSeconds(20);

    /// <returns>Why the scenario is too large to be shown live, or null if it is not.</returns>
    public static string? FindExcess(Scenario scenario)
    {
        if (scenario.Size > Agents)
        {
            return $"There are {(scenario.HasStreams ? "about " : "")}{Count(scenario.Size)} agents, "
                + $"and the live page's limit is {Count(Agents)}.";
        }

        var rounds = scenario.Terms.Rounds;
        var bids = (long)scenario.Size * rounds;
        if (bids > Bids)
        {
            return $"{Count(rounds, "round")} of {Count(scenario.Size, "agent")} make {Count(bids)} bids, "
                + $"and the live page's limit is {Count(Bids)}. Use fewer rounds or agents.";
        }

        return null;
    }
}

using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>The sentences about the live page's mean over draws.</summary>
internal static class MeanStory
{
    public const string NothingDrawn = "Nothing is drawn at random, so every draw has this payoff.";

    /// <param name="unproved">How many draws had a search that ended without a proof.</param>
    public static string Describe(Estimate payoff, int unproved, bool ranOutOfTime)
    {
        if (payoff.N == 0)
        {
            return "There was no time for a mean over draws. A study has no time limit.";
        }

        var interval = payoff.HalfWidth is null ? "" : " (95% interval)";
        var text = $"Over {Count(payoff.N, "draw")}, the mean payoff is {Rounded.Interval(payoff)}{interval}.";
        if (unproved > 0)
        {
            text += $" In {Count(unproved)} of them a search ended without a proof.";
        }

        return ranOutOfTime ? $"{text} There was no time for more. A study has no time limit." : text;
    }

    public static string Failed(int replication, string cause) =>
        $"There is no mean, because draw {Count(replication)} failed. {cause}";
}

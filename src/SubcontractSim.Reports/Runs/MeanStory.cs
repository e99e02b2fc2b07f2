using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Runs;

/// <summary>The sentences about the live page's mean over draws.</summary>
internal static class MeanStory
{
    public const string NothingDrawn = "Nothing is drawn at random, so every draw has this result.";

    /// <param name="unproved">How many draws had a search that ended without a proof.</param>
    /// <param name="tail">The heavy tail that leaves the payoff without an interval, if there is one.</param>
    public static string Describe(Figure figure, Estimate payoff, int unproved, bool ranOutOfTime, HeavyTail? tail)
    {
        if (payoff.N == 0)
        {
            return "There was no time for a mean over draws. A study has no time limit.";
        }

        var mean = tail is null ? DescribeWithInterval(payoff) : DescribeWithoutInterval(payoff, tail);
        var text = $"Over {Count(payoff.N, "draw")}, the mean {figure.Noun} is {mean}";
        if (unproved > 0)
        {
            text += $" In {Count(unproved)} of them a search ended without a proof.";
        }

        return ranOutOfTime ? $"{text} There was no time for more. A study has no time limit." : text;
    }

    /// <param name="previous">The values of the previous setting that differ, each with its label.</param>
    public static string DescribeChange(IReadOnlyList<string> previous, Estimate change)
    {
        const int MaxNamed = 3;
        var setting = Prose.ShortList(previous, text => Printable.Escape(text), MaxNamed, "more value");
        var sign = change.Mean > 0 ? "+" : "";
        var draws = change.N > 1 ? $", on the same {Count(change.N, "draw")}" : "";
        return $"Change from the previous setting ({setting}): {sign}{Rounded.Interval(change)}{draws}.";
    }

    public static string Failed(int replication, string cause) =>
        $"There is no mean, because draw {Count(replication)} failed. {cause}";

    private static string DescribeWithInterval(Estimate payoff)
    {
        var interval = payoff.HalfWidth is null ? "" : " (95% interval)";
        var caution = payoff.IsTooSkewed
            ? " The payoffs are too skewed for so few draws, so it misses more often."
            : "";
        return $"{Rounded.Interval(payoff)}{interval}.{caution}";
    }

    private static string DescribeWithoutInterval(Estimate payoff, HeavyTail tail)
    {
        var mean = Rounded.Interval(payoff with { HalfWidth = null });
        return tail.HasMean
            ? $"{mean}. It has no interval, because {tail.Path} has no variance."
            : $"{mean}. It may estimate nothing, because {tail.Path} has no mean.";
    }
}

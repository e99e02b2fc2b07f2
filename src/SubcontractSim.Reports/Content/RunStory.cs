using SubcontractSim.Input;
using SubcontractSim.Market.External;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>The sentences that sum up a run, or a comparison of runs.</summary>
internal static class RunStory
{
    public static string Setting(Draw draw)
    {
        var size = $"{Count(draw.Agents.Length, "agent")}, {Count(draw.Scenario.Terms.Processors, "shared processor")}";
        return draw.Scenario.IsDrawn ? $"{size}, seed {draw.Scenario.Seed}, replication {draw.Replication}" : size;
    }

    public static string Answer(Run run)
    {
        var served = $"{ReportedFigures.ServedText(run.Served)} of {Count(run.Draw.Agents.Length, "agent")}";
        if (run.History is { } history)
        {
            var rounds = BiddingStory.ReportedRounds(history);
            return $"The mean payoff is {run.PayoffText()} in {rounds}, from serving {served} a round.";
        }

        return $"The payoff is {run.PayoffText()}, from serving {served}.";
    }

    public static IEnumerable<string> Findings(Run run, IFrontEndWording wording) =>
        run.InvolvesBidding() ? BiddingStory.Findings(run, wording) : [Method(run), Certainty(run, wording)];

    public static string Answer(IReadOnlyList<Run> runs)
    {
        if (runs[0].InvolvesBidding())
        {
            return BiddingStory.Answer(runs);
        }

        var best = Best(runs).Solution;
        if (best.Status == Status.Optimal)
        {
            return $"The optimum is {Rounded.Payoff(best.Payoff)}.";
        }

        return $"The best payoff found is {Rounded.Payoff(best.Payoff)}. "
            + $"It is within {Rounded.PercentAtMost(best.Gap)} of the best possible, "
            + $"which is at most {Rounded.PayoffAtMost(best.UpperBound)}.";
    }

    /// <summary>For people. A search without a proof need not have met a limit, so its gap is given.</summary>
    public static string StatusText(Run run)
    {
        if (run.Status != RunStatus.Limit)
        {
            return run.Status.ToWord();
        }

        // Under pivotal pricing the gap is not that of the payoff.
        return run.Draw.Scenario.Terms.Pricing is Pivotal ? "unproved" : $"within {Rounded.PercentAtMost(run.Gap)}";
    }

    /// <summary>Which rule or search made the schedule.</summary>
    public static string Method(Run run)
    {
        if (run.Policy == Policy.Standard)
        {
            var kindOfJobs = run.IsAntithetical
                ? "antithetical: weights never rise with duration."
                : "not antithetical: some job outweighs a shorter or equally long one.";
            return $"The standard policy ran {run.Solution.Method}, because the jobs are {kindOfJobs}";
        }

        if (run.Policy == Policy.Exact)
        {
            var verb = run.Solution.Status == Status.Optimal ? "proved" : "found";
            return $"The exact policy {verb} this by {run.Solution.Method}.";
        }

        if (run.Policy is ExternalPolicy)
        {
            return $"The policy {run.Policy} is an external program, which chose the order of the jobs.";
        }

        return $"The {run.Policy} policy ran: {run.Policy.Summary}.";
    }

    /// <summary>How close to the optimum the payoff is known to be, after a brief search if a rule made it.</summary>
    private static string Certainty(Run run, IFrontEndWording wording)
    {
        var solution = run.Solution;
        if (solution.Status == Status.Optimal)
        {
            return "This is optimal: no schedule earns more.";
        }

        if (run.Policy != Policy.Exact && run.BriefShortfall is { } shortfall)
        {
            return Describe(shortfall, wording);
        }

        var guarantee =
            $"This is within {Rounded.PercentAtMost(solution.Gap)} of the best possible, "
            + $"which is at most {Rounded.PayoffAtMost(solution.UpperBound)}.";
        return run.Policy == Policy.Exact
            ? guarantee
            : $"{guarantee} {wording.Word(Remedy.ExactPolicy)} may earn more.";
    }

    /// <summary>The run that earns most. In a tie it is the exact one, which may hold a proof.</summary>
    public static Run Best(IReadOnlyList<Run> runs) =>
        runs.OrderByDescending(run => run.Payoff).ThenByDescending(run => run.Policy == Policy.Exact).First();

    private static string Describe(Shortfall shortfall, IFrontEndWording wording)
    {
        if (shortfall.IsNegligible)
        {
            return "A brief search proved that no schedule earns more.";
        }

        return $"{wording.Word(Remedy.ExactPolicy)} earns {Rounded.Payoff(shortfall.Amount)} more: "
            + $"this is {Rounded.Percent(shortfall.Share)} below the optimum of {Rounded.Payoff(shortfall.Optimum)}.";
    }
}

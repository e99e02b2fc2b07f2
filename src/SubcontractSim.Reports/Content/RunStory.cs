using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>The sentences that say what a run, or a comparison of runs, came to.</summary>
internal static class RunStory
{
    public static string Setting(Draw draw) =>
        $"{Count(draw.Agents.Count, "agent")}, {Count(draw.Scenario.Processors, "shared processor")}"
        + (draw.Scenario.IsDrawn ? $", seed {draw.Scenario.Seed}, replication {draw.Replication}" : "");

    public static string Answer(Run run) =>
        $"The payoff is {Rounded.Payoff(run.Solution.Payoff)}, "
        + $"from serving {Count(run.Served)} of {Count(run.Draw.Agents.Count, "agent")}.";

    public static string Method(Run run) =>
        run.Policy == Policy.Standard
            ? $"The standard policy ran {run.Solution.Method}, because the jobs are "
                + (
                    run.IsAntithetical
                        ? "antithetical: weights never rise with duration."
                        : "not antithetical: some job outweighs a shorter or equally long one."
                )
        : run.Policy == Policy.Exact
            ? $"The exact policy {(run.Solution.Status == Status.Optimal ? "proved this" : "found this")} "
                + $"by {run.Solution.Method}."
        : $"The {run.Policy} policy ran: {run.Policy.Summary}.";

    public static string Certainty(Run run) =>
        run.Solution.Status == Status.Optimal
            ? "This is optimal: no schedule earns more."
            : (run.Solution.Status == Status.Limit ? "The search stopped before a proof. " : "")
                + $"This is at least {Rounded.PercentAtLeast(1 - run.Solution.Gap)} of the best possible, "
                + $"which is at most {Rounded.PayoffAtMost(run.Solution.UpperBound)}."
                + (run.Policy == Policy.Exact ? "" : " --policy exact may earn more.");

    /// <summary>The run that earns most. In a tie it is the exact one, which may hold a proof.</summary>
    public static Run Best(IReadOnlyList<Run> runs) =>
        runs.MaxBy(run => (run.Solution.Payoff, run.Policy == Policy.Exact))!;

    public static string Answer(IReadOnlyList<Run> runs)
    {
        var best = Best(runs).Solution;
        return best.Status == Status.Optimal
            ? $"The optimum is {Rounded.Payoff(best.Payoff)}."
            : $"The best payoff found is {Rounded.Payoff(best.Payoff)}. "
                + $"The optimum is not proved, and is at most {Rounded.PayoffAtMost(best.UpperBound)}.";
    }
}

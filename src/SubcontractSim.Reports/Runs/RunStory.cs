using SubcontractSim.External;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Proofs;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Runs;

/// <summary>The sentences that sum up a run, or a comparison of runs.</summary>
internal static class RunStory
{
    public const string WhatBestRateIsFor = "is made for orders over time with a set-up, a piece cost or estimates";

    public static string Setting(Draw draw)
    {
        var scenario = draw.Scenario;
        var size = $"{Count(draw.Agents.Length, "agent")}, {Count(scenario.Terms.Processors, "shared processor")}";
        return scenario.IsDrawn ? $"{size}, seed {scenario.Seed}, replication {draw.Replication}" : size;
    }

    public static string Answer(Run run)
    {
        if (!Topic.Horizon.AppliesTo(run.Scenario))
        {
            return Total(run);
        }

        var mean = run.Outcome.History is null ? "" : "mean ";
        return $"The {mean}{RunFigures.Result(run.Scenario).Noun} is {Rate(run)}.";
    }

    /// <summary>Such as "1.5 for each unit of time, from time 200 to 2,000".</summary>
    private static string Rate(Run run)
    {
        var period = run.Draw.Period;
        var rate = RunFigures.Result(run.Scenario).Text(run);
        var amount = run.Scenario.Units.Weight is { } unit
            ? Prose.WithUnit(rate, unit)
            : $"{rate} for each unit of time";
        return $"{amount}, from time {Rounded.Payoff(period.WindowStart)} to {Rounded.Payoff(period.End)}";
    }

    /// <summary>
    /// States the total of a market with a horizon. Such a story leads with the rate, but all proofs are about the
    /// total.
    /// </summary>
    private static IEnumerable<string> TotalBehindRate(Run run) =>
        (Topic.Horizon.AppliesTo(run.Scenario), run.Draw.Agents.Length) switch
        {
            (false, _) => [],
            (true, 0) => ["No order arrives in this draw."],
            _ => [$"Over all orders, {Prose.Uncapitalize(Total(run))}"],
        };

    private static string Total(Run run)
    {
        var result = RunFigures.Total(run);
        var served = $"{RunFigures.Served.Text(run)} of {Count(run.Draw.Agents.Length, "agent")}";
        if (run.Outcome.History is { } history)
        {
            var rounds = RoundsStory.ReportedRounds(history);
            return $"The mean {result.Noun} is {Amount(run)} in {rounds}, from serving {served} a round.";
        }

        return CostStory.NothingPays(run) ?? $"The {result.Noun} is {Amount(run)}, from serving {served}.";
    }

    public static IEnumerable<string> Findings(Run run, IFrontEndWording wording) =>
        [
            .. TotalBehindRate(run),
            .. CostStory.Findings(run),
            .. BiddingStory.Findings(run, wording),
            Method(run),
            BiddingStory.Certainty(run) ?? Certainty(run, wording),
            .. AdviseBestRate(run, wording),
        ];

    public static string Answer(IReadOnlyList<Run> runs)
    {
        var best = Best(runs);
        return Topic.Horizon.AppliesTo(best.Scenario)
            ? $"The greatest {RunFigures.Result(best.Scenario).Noun} is {Rate(best)}, {Winners(runs)}."
            : GreatestTotal(runs);
    }

    private static string Winners(IReadOnlyList<Run> runs)
    {
        var most = runs.Max(Earned);
        var winners = runs.Where(run => new Shortfall(Earned(run), most).IsNegligible);
        return $"under {Prose.List([.. winners.Select(run => run.Policy.Name)])}";
    }

    /// <summary>The greatest total of some runs, and what is proved of it.</summary>
    public static string GreatestTotal(IReadOnlyList<Run> runs)
    {
        var best = Best(runs);
        var noun = RunFigures.Total(best).Noun;
        var under = Winners(runs);
        if (best.Outcome.History is { } history)
        {
            return $"The greatest mean {noun} in {RoundsStory.ReportedRounds(history)} is {Amount(best)}, {under}.";
        }

        var greatest = $"The greatest {noun} is {Amount(best)}, {under}.";
        return best.Proof switch
        {
            // A policy sees only bids, so its proofs hold only for those.
            { Scope.Figure: not ProvedFigure.Payoff } => greatest,
            { Scope.InHindsight: true } => $"{greatest} {Hindsight(best.Proof)}",
            { IsOptimal: false, IsOptimum: true } when best.Scenario.HasEstimates => $"{greatest} {WithTheTruth(best)}",
            { IsOptimal: false } => $"{greatest} It is {Guarantee(best.Proof)}.",
            _ => CostStory.NothingPays(best)
                ?? $"The optimum is {OptimumText(best)}{(runs.Count > 1 ? $", {under}" : "")}.",
        };
    }

    public static IEnumerable<string> Cautions(IReadOnlyList<Run> runs) =>
        [.. BiddingStory.Cautions(runs), .. RoundsStory.Cautions(runs)];

    /// <summary>The run that earns most. In a tie it is the one that searched, which may hold a proof.</summary>
    public static Run Best(IReadOnlyList<Run> runs) =>
        runs.OrderByDescending(Earned).ThenByDescending(run => run.Policy == Policy.Exact).First();

    /// <summary>What runs on one draw are ranked by.</summary>
    private static double Earned(Run run) =>
        Topic.Horizon.AppliesTo(run.Scenario) ? run.Outcome.Rates!.Profit : run.NetPayoff;

    private static string OptimumText(Run run) =>
        RunFigures.Total(run) == RunFigures.Payoff ? Amount(run) : $"a {RunFigures.Total(run).Noun} of {Amount(run)}";

    private static string Amount(Run run) => Prose.WithUnit(RunFigures.Total(run).Text(run), run.Scenario.Units.Money);

    /// <summary>Which rule or search made the schedule.</summary>
    private static string Method(Run run)
    {
        if (run.IsAntithetical is not { } isAntithetical)
        {
            return MethodOverTime(run);
        }

        var method = run.Certificate.Method;
        if (run.Policy is ExternalPolicy)
        {
            return $"The policy {run.Policy} is an external program, which chose the order of the jobs.";
        }

        if (run.Scenario.HasEstimates)
        {
            return $"The {run.Policy} policy saw only the durations that the agents stated.";
        }

        if (method == run.Policy.Name)
        {
            return $"The {run.Policy} policy ran: {run.Policy.Summary}.";
        }

        if (Topic.Bidding.AppliesTo(run.Scenario))
        {
            var when = run.Outcome.History is null ? "" : " in the last round";
            return $"The {run.Policy} policy ran {method}{when}.";
        }

        if (run.Proof.IsSearched)
        {
            var verb = run.Status == RunStatus.Optimal ? "proved" : "found";
            return $"The {run.Policy} policy {verb} this by {method}.";
        }

        var kindOfJobs = isAntithetical
            ? "antithetical: weights never rise with duration."
            : "not antithetical: some job outweighs a shorter or equally long one.";
        return $"The {run.Policy} policy ran {method}, because the jobs are {kindOfJobs}";
    }

    private static IEnumerable<string> AdviseBestRate(Run run, IFrontEndWording wording)
    {
        var isOtherPolicy = run.Policy.Name != BuiltInPolicies.BestRate.Name;
        if (isOtherPolicy && run.Proof is { Scope.InHindsight: true } && run.Scenario.SuitsBestRate)
        {
            yield return $"{wording.Word(Remedy.BestRatePolicy)} {WhatBestRateIsFor}.";
        }
    }

    private static string MethodOverTime(Run run)
    {
        var interruptions = run.Outcome.LastRound.Interruptions;
        var cuts = interruptions == 0 ? "no piece" : Count(interruptions, "piece");
        var busy = TrafficFigures.Utilization.Text(run);
        var saw = run.Scenario.HasEstimates ? "saw only stated durations. It " : "";
        return $"The {run.Policy} policy {saw}cut {cuts} short, and the processors were busy {busy} of the time.";
    }

    private static string Certainty(Run run, IFrontEndWording wording)
    {
        var exact = wording.Word(Remedy.ExactPolicy);
        var proof = run.Proof;
        return proof switch
        {
            { IsOptimal: true } when Topic.Horizon.AppliesTo(run.Scenario) => "No schedule has a greater total.",
            { IsSearched: false, IsOptimal: false, Scope.InHindsight: true } =>
                $"{Hindsight(proof)} {exact} finds a tighter one.",
            { Scope.InHindsight: true } => Hindsight(proof),
            { IsOptimal: true } when run.Status == RunStatus.Optimal => "This is optimal: no schedule earns more.",
            { IsOptimal: true } => "A brief search proved that no schedule earns more.",
            { IsOptimum: true } when run.Scenario.HasEstimates => WithTheTruth(run),
            _ when run.Scenario.HasEstimates => $"On the true durations, this is {Guarantee(proof)}.",
            { IsOptimum: true } => $"{exact} earns {Rounded.Payoff(proof.Ceiling - proof.Reached)} more: "
                + $"the optimum is {Rounded.Payoff(proof.Ceiling)}{Against(proof)}.",
            { IsSearched: true } => $"This is {Guarantee(proof)}.",
            _ => $"This is {Guarantee(proof)}. {exact} may earn more.",
        };
    }

    /// <summary>Only the shortfall of exact is all due to the estimates. A rule would also lose on the truth.</summary>
    public static string WithTheTruth(Run run)
    {
        var proof = run.Proof;
        var optimum = $"the optimum is {Rounded.Payoff(proof.Ceiling)}{Against(proof)}.";
        var shortfall = Rounded.Payoff(proof.Ceiling - proof.Reached);
        return run.Policy == Policy.Exact
            ? $"Knowing the true durations, exact would earn {shortfall} more: {optimum}"
            : $"On the true durations, {optimum}";
    }

    /// <summary>A bound that needed no search may be far above any schedule, so no share of it is given.</summary>
    public static string Hindsight(Proof proof)
    {
        if (proof.IsOptimal)
        {
            return "This is optimal: no schedule earns more, even in hindsight.";
        }

        var bound = $"Even in hindsight no schedule earns over {Rounded.PayoffAtMost(proof.Ceiling)}";
        return proof.IsSearched
            ? $"{bound}{Against(proof)}."
            : $"{bound}{proof.Scope.BeforeOwning}, but that bound is loose.";
    }

    /// <summary>Compares the result with the optimum or bound. No share is given if the result is a loss.</summary>
    private static string Against(Proof proof)
    {
        var share = proof.Share > 0 ? Rounded.Percent(proof.Share) : null;
        if (!proof.Scope.LeavesOutOwning)
        {
            return share is null ? "" : $", and this is {share} of that";
        }

        var ofThat = share is null ? "" : $", or {share} of that";
        return $"{proof.Scope.BeforeOwning}, and this earns {Rounded.Payoff(proof.Reached)}{ofThat}";
    }

    private static string Guarantee(Proof proof) =>
        $"within {Rounded.PercentAtMost(proof.Gap)} of the best possible{proof.Scope.BeforeOwning}, "
        + $"which is at most {Rounded.PayoffAtMost(proof.Ceiling)}";
}

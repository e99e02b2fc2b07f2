using System.CommandLine;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Cli.Progress;
using SubcontractSim.Input;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Explanations;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Plans;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Studies;

namespace SubcontractSim.Cli.Commands;

/// <summary>Plays the exact policy's round. The what-if solves that follow call the solver directly.</summary>
internal sealed class ExplainCommand : PlayCommand<Explanation>
{
    private readonly Terminal _terminal;
    private readonly AgentFlag _agent;

    public ExplainCommand(Terminal terminal)
        : base(
            "explain",
            "Show what each agent is worth, and the weight that would get it served",
            terminal,
            policyDescription: "Has no effect, since the optimum is explained. It lets the flags of 'run' work here",
            offersPlan: true
        )
    {
        _terminal = terminal;
        _agent = new AgentFlag(this);
    }

    protected override IReadOnlyList<Policy> Policies(Scenario scenario, IReadOnlyList<Policy> externals) =>
        [Policy.Exact];

    protected override void Check(ParseResult line, Draw draw)
    {
        if (draw.Agents.Length > Limits.AgentsToExplain)
        {
            throw new InputException(
                new Location(Name),
                $"At most {Wording.Count(Limits.AgentsToExplain)} agents can be explained, and there are "
                    + $"{Wording.Count(draw.Agents.Length)}. 'subsim run --policy exact' can still schedule them."
            );
        }

        if (draw.Scope.WhyNoOptimum is { } reason)
        {
            throw new InputException(
                new Location(Name),
                $"Worths and entry weights compare optima, and {reason}. Remove the arrivals, or use 'subsim compare'."
            );
        }

        if (draw.Scenario.HasEstimates)
        {
            throw new InputException(
                new Location(Name),
                "Worths and entry weights compare optima, and a policy that sees wrong estimates need not reach one. "
                    + "Remove the estimates, or use 'subsim compare'."
            );
        }

        if (Topic.Bidding.AppliesTo(draw.Scenario))
        {
            throw new InputException(
                new Location(Name),
                "Worths and entry weights assume that every agent takes part and pays its whole weight, which this "
                    + "scenario's pricing, reserve or bidding changes. Remove those keys, or use 'subsim run'."
            );
        }

        _agent.Find(line, draw);
        var policy = draw.Scenario.Policy;
        if (policy != Policy.Exact && policy != Policy.Standard)
        {
            _terminal.Say($"note: explain answers from the optimum, so it plays exact and not {policy.Name}.");
        }
    }

    protected override Explanation Conclude(IReadOnlyList<Run> runs, ParseResult line, WatchedSearch search)
    {
        var run = runs[0];
        var index = _agent.Find(line, run.Draw);
        var needsEveryAgent = index is null || Format(line) == OutputFormat.Json || WritesFiles(line);
        return search.AskWhatIf(Explain);

        Explanation Explain(CancellationToken cancellation)
        {
            // The optimum survives Ctrl-C only while this function runs, so the preparation is done inside it too.
            var schedule = ScheduleFromArrival(run);
            var appraiser = new Appraiser(schedule, isProved: run.Status == RunStatus.Optimal);
            var focus = index is { } job ? new AgentFocus(run, job, AppraiseJob(appraiser, job, cancellation)) : null;
            var appraisal = needsEveryAgent ? appraiser.AppraiseAll(search, cancellation) : null;
            return new Explanation(run, appraisal, focus);
        }
    }

    protected override void WriteJson(Explanation result, Stream output) => RunJson.Write(result, output);

    protected override void WriteCsv(Explanation result, Stream output) => RunCsv.Write(result, output);

    protected override Page CreatePage(Explanation result, Medium medium) => ExplanationPage.Create(result, medium);

    protected override IEnumerable<PlanColumn> AddedPlanColumns(Explanation result) =>
        PlanColumn.For(ExplanationFigures.Added, result.Run, agent => result.Agents[agent]);

    /// <summary>The solver counts time from the orders' arrival, which need not be 0.</summary>
    private static Schedule ScheduleFromArrival(Run run)
    {
        var builder = new ScheduleBuilder(run.Draw.TrueInstance);
        foreach (var piece in run.Outcome.Pieces)
        {
            builder.Append(piece.Job, piece.Processor - 1);
        }

        return builder.Build();
    }

    /// <returns>Null if the work was cancelled.</returns>
    private static JobAppraisal? AppraiseJob(Appraiser appraiser, int job, CancellationToken cancellation)
    {
        try
        {
            return appraiser.AppraiseJob(job, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}

using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Pages;

/// <summary>The pages of one run, and of a comparison of runs.</summary>
public static class RunPage
{
    private const int AgentsShown = 100;

    public static Page ForRun(Run run, IFrontEndWording wording)
    {
        var sections = RunSections(run, headingSuffix: "", wording);
        return new Page(run.Draw.Scenario.Name, RunStory.Setting(run.Draw), RunStory.Answer(run), sections)
        {
            Facts = Facts(run, run.TrueOptimum),
            Findings = [.. RunStory.Findings(run, wording)],
            Cautions = [.. BiddingStory.Cautions(run)],
        };
    }

    public static Page ForComparison(IReadOnlyList<Run> compared, IFrontEndWording wording)
    {
        var best = RunStory.Best(compared);
        var bars = compared.Select(run => PayoffBar(run, compared.Select(other => other.Policy.Name))).ToList();
        Section[] sections =
        [
            new("The policies side by side")
            {
                Charts = [BarChart.Create("policies", "", new Measure("Payoff"), bars)],
                Table = RunTables.Policies(compared),
            },
            new("Payments by type and policy") { Table = RunTables.PaymentsByPolicy(compared, wording) },
            .. RunSections(best, headingSuffix: $" under {best.Policy}", wording),
        ];
        return new Page(best.Draw.Scenario.Name, RunStory.Setting(best.Draw), RunStory.Answer(compared), sections)
        {
            Facts = Facts(best, Run.TrueOptimumAmong(compared)),
            Findings = [.. BiddingStory.Findings(compared)],
            Cautions = [.. BiddingStory.Cautions(compared)],
        };
    }

    private static Bar PayoffBar(Run run, IEnumerable<string> policies) =>
        new(run.Policy.Name, Palette.PolicyColor(run.Policy.Name, policies), Estimate.FromSample([run.Payoff]));

    private static Fact[] Facts(Run run, double? trueOptimum)
    {
        if (run.InvolvesBidding())
        {
            return
            [
                new("Payoff", run.PayoffText()),
                new("Savings", Rounded.Payoff(run.Savings)),
                new("Efficiency", Rounded.Percent(run.EfficiencyGiven(trueOptimum))),
                new("Status, given the bids", RunStory.StatusText(run)),
            ];
        }

        var solution = run.Solution;
        var payoff = Rounded.Payoff(solution.Payoff);
        var upperBound = solution.Status == Status.Optimal ? payoff : Rounded.PayoffAtMost(solution.UpperBound);
        return [new("Payoff", payoff), new("Upper bound", upperBound), new("Status", RunStory.StatusText(run))];
    }

    private static Section[] RunSections(Run run, string headingSuffix, IFrontEndWording wording)
    {
        var round = run.History is null ? "" : " in the last round";
        return
        [
            .. RoundsSections.Create(run, headingSuffix),
            GanttChart.CreateSection(run, $"The schedule{round}{headingSuffix}"),
            JobsChart.CreateSection(run, $"The jobs{round}{headingSuffix}"),
            new($"Totals by type{headingSuffix}") { Table = RunTables.Types(run, wording) },
            new($"Agents{headingSuffix}") { Table = RunTables.AgentsInDetail(run, AgentsShown, wording) },
        ];
    }
}

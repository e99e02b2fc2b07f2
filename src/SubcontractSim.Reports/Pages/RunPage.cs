using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Pages;

/// <summary>The pages of <c>run</c> and <c>compare</c>.</summary>
public static class RunPage
{
    private const int AgentsShown = 100;

    public static Page ForRun(Run run) =>
        new(run.Draw.Scenario.Name, RunStory.Setting(run.Draw), RunStory.Answer(run), Sections(run, ""))
        {
            Facts = Facts(run),
            Findings = [RunStory.Method(run), RunStory.Certainty(run)],
        };

    public static Page ForComparison(IReadOnlyList<Run> compared)
    {
        var best = RunStory.Best(compared);
        var bars = compared.Select(run => new Bar(
            run.Policy.Name,
            Palette.OfPolicy(run.Policy.Name),
            Estimate.FromSample([run.Solution.Payoff])
        ));
        Section[] sections =
        [
            new("The policies side by side")
            {
                Charts = [BarChart.Of("policies", "", new Measure("Payoff"), [.. bars])],
                Table = RunTables.Policies(compared),
            },
            new("Payments by type and policy") { Table = RunTables.PaymentsByPolicy(compared) },
            .. Sections(best, $" under {best.Policy}"),
        ];
        return new(best.Draw.Scenario.Name, RunStory.Setting(best.Draw), RunStory.Answer(compared), sections)
        {
            Facts = Facts(best),
        };
    }

    private static (string, string)[] Facts(Run run) =>
        [
            ("Payoff", Rounded.Payoff(run.Solution.Payoff)),
            (
                "Upper bound",
                run.Solution.Status == Status.Optimal
                    ? Rounded.Payoff(run.Solution.Payoff)
                    : Rounded.PayoffAtMost(run.Solution.UpperBound)
            ),
            ("Status", run.Status.ToWord()),
        ];

    private static Section[] Sections(Run run, string under) =>
        [
            GanttChart.Of(run, $"The schedule{under}"),
            JobsChart.Of(run, $"The jobs{under}"),
            new($"Totals by type{under}") { Table = RunTables.Types(run) },
            new($"Agents{under}") { Table = RunTables.Agents(run, AgentsShown) },
        ];
}

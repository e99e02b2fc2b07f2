using SubcontractSim.Reports.Charts.OfRuns;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Tables;

namespace SubcontractSim.Reports.Explanations;

/// <summary>The page of an explanation: of the whole market, or of one agent in it.</summary>
internal static class ExplanationPage
{
    public static Page Create(Explanation explanation, Medium medium)
    {
        if (explanation.Focus is not { } focus)
        {
            return ForMarket(explanation, medium);
        }

        var run = explanation.Run;
        var story = new AgentStory(focus, run.Scenario.Units);
        Section[] steps = focus.Steps.Count > 0 ? [StepsSection(focus, run.Scenario.Units, medium)] : [];

        // Only an HTML page also shows the whole market. For a terminal, those figures are not worked out.
        var market = medium.ShowsCharts ? ForMarket(explanation, medium) : null;
        return new Page(
            run.Scenario.Name,
            RunStory.Setting(run.Draw),
            story.Answer,
            [.. steps, .. market?.Sections ?? []]
        )
        {
            Facts = market?.Facts ?? [],
            Findings = [.. story.Findings()],
            Cautions = [.. story.Cautions(), .. market?.Cautions ?? []],
        };
    }

    private static Page ForMarket(Explanation explanation, Medium medium)
    {
        var run = explanation.Run;
        var result = RunFigures.Total(run);
        Section[] sections =
        [
            new("What each agent is worth")
            {
                NeedsHeading = false,
                Text = ExplanationStory.Legend(explanation),
                Table = ExplanationTables.Agents(explanation, medium),
            },
            .. medium.Charted(() =>
                [
                    GanttChart.CreateSection(
                        run,
                        run.Outcome,
                        "The schedule",
                        Progress.Finished,
                        ShownStretch.Choose(run, medium)
                    ),
                    TimetableSection.Create(run, headingSuffix: "", medium),
                    JobsChart.CreateSection(run, "The jobs"),
                ]
            ),
        ];
        return new Page(run.Scenario.Name, RunStory.Setting(run.Draw), RunStory.GreatestTotal([run]), sections)
        {
            Facts =
            [
                new(result.Title(run, run.Scenario.Units), result.Text(run)),
                new(RunFigures.Status.Label, RunFigures.Status.Text(run)),
                new(
                    TableUnits.Label("One more processor adds", run.Scenario.Units.Money),
                    ValuationText.Cell(explanation.NextProcessor)
                ),
            ],
            Findings = [.. ExplanationStory.Findings(explanation)],
            Cautions = [.. ExplanationStory.Cautions(explanation)],
        };
    }

    private static Section StepsSection(AgentFocus focus, TableUnits units, Medium medium) =>
        new("Its speedup against its weight")
        {
            NeedsHeading = false,
            Text = "Each step is another best schedule. All other weights stay as they are.",
            Charts = [SpeedupChart.Create(focus, units)],
            Table = ExplanationTables.Steps(focus, units, medium.MaxAgents, medium.Wording),
        };
}

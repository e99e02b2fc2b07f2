using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Charts.OfRuns;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Terminal;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Pages;

/// <summary>The pages of one run, and of a comparison of runs.</summary>
public static class RunPage
{
    internal const string ScheduleId = "schedule";
    internal const string GainsId = "gains";
    internal const string TimetableId = "timetable";

    public static Page ForRun(Run run, Medium medium)
    {
        var sections = RunSections(run, headingSuffix: "", medium);
        return new Page(run.Scenario.Name, RunStory.Setting(run.Draw), RunStory.Answer(run), sections)
        {
            Facts = Facts(run),
            Findings = [.. RunStory.Findings(run, medium.Wording)],
            Cautions = [.. RunStory.Cautions([run])],
        };
    }

    public static Page ForComparison(IReadOnlyList<Run> compared, Medium medium)
    {
        var best = RunStory.Best(compared);
        var bars = compared.Select(run => PayoffBar(run, compared.Select(other => other.Policy.Name))).ToList();
        Section[] sections =
        [
            new("The policies side by side")
            {
                NeedsHeading = false,
                Charts = [BarChart.Create("policies", "", new Measure(RunFigures.Result(best.Scenario).Label), bars)],
                Table = Table.OfFigures(compared, FiguresOf(best), best, medium, CostStory.BasisOfShares(best)),
            },
            .. medium.Charted(() =>
                [
                    new("Payments by type and policy") { Table = RunTables.PaymentsByPolicy(compared, medium.Wording) },
                    .. RunSections(best, headingSuffix: $" under {best.Policy}", medium),
                ]
            ),
        ];
        return new Page(best.Scenario.Name, RunStory.Setting(best.Draw), RunStory.Answer(compared), sections)
        {
            Facts = Facts(best),
            Findings = [.. BiddingStory.Findings(compared)],
            Cautions = [.. RunStory.Cautions(compared)],
        };
    }

    private static Bar PayoffBar(Run run, IEnumerable<string> policies)
    {
        var color = Palette.PolicyColor(run.Policy.Name, policies);
        return new Bar(
            run.Policy.Name,
            color,
            Estimate.FromSample([RunFigures.Result(run.Scenario).Number(run)!.Value])
        );
    }

    /// <summary>
    /// The figure that the result leads with comes before the other numbers. Rates need a horizon to be shown.
    /// </summary>
    private static IEnumerable<Figure<Run>> FiguresOf(Run run) =>
        RunFigures
            .All.LedBy(
                "policy",
                "method",
                "status",
                RunFigures.Result(run.Scenario).Name,
                "share_of_best",
                RunFigures.ShareOfBound.Name
            )
            .Where(figure => !TrafficFigures.IsRate(figure.Name) || Topic.Horizon.AppliesTo(run.Scenario));

    /// <summary>The numbers come first, and then the words.</summary>
    private static Fact[] Facts(Run run)
    {
        var figures = FiguresOf(run)
            .In(Places.Headline, run)
            .OrderBy(figure => (figure.Format is null, figure.Name == "share_of_best"));
        return [.. figures.Select(figure => new Fact(figure.Title(run, run.Scenario.Units), figure.Text(run)))];
    }

    private static Section[] RunSections(Run run, string headingSuffix, Medium medium)
    {
        var round = run.Outcome.History is null ? "" : " in the last round";
        var heading = $"The schedule{round}{headingSuffix}";
        var shown = medium.ShowsCharts ? ShownStretch.Choose(run, medium) : null;
        var schedule = shown is null
            ? new Section("The last round")
            : GanttChart.CreateSection(run, run.Outcome.LastRound, heading, Progress.Finished, shown);
        return
        [
            .. medium.Charted(() => RoundsSections.Create(run, headingSuffix)),
            .. medium.Charted(() => Load(run, $"{round}{headingSuffix}", shown)),
            schedule with
            {
                Id = ScheduleId,
                NeedsHeading = run.Outcome.History is not null,
                Drawing = width => Timeline.Draw(run, width, medium),
            },
            .. medium.Charted(() =>
                [
                    TimetableSection.Create(run, $"{round}{headingSuffix}", medium),
                    .. Jobs(run, $"{round}{headingSuffix}"),
                    .. LoadChart.CycleSections(run, $"{round}{headingSuffix}"),
                    Gains(run, headingSuffix, medium),
                ]
            ),
            new($"Totals by type{headingSuffix}")
            {
                Id = "types",
                NeedsHeading = false,
                Table = RunTables.Types(run, medium),
            },
            new($"Agents{headingSuffix}")
            {
                Id = "agents",
                NeedsHeading = false,
                Table = RunTables.Agents(run, medium),
            },
        ];
    }

    /// <summary>The envelope of the jobs holds only if all of them are there from the start.</summary>
    private static IEnumerable<Section> Jobs(Run run, string headingSuffix) =>
        Topic.Arrivals.AppliesTo(run.Scenario) ? [] : [JobsChart.CreateSection(run, $"The jobs{headingSuffix}")];

    private static IEnumerable<Section> Load(Run run, string headingSuffix, ShownStretch? shown) =>
        Topic.Arrivals.AppliesTo(run.Scenario)
            ? [new LoadChart(run, shown).CreateSection($"The load over time{headingSuffix}")]
            : [];

    private static Section Gains(Run run, string headingSuffix, Medium medium)
    {
        var (types, note) = RunTables.ShownTypes(run, medium.Wording);
        var colors = run.Types.Index().ToDictionary(type => type.Item.Type, type => Palette.TypeColor(type.Index));
        var present = types.Where(type => type.Agents > 0).DefaultIfEmpty(types[0]).ToList();
        var figures = TypeFigures.All.In(Places.RunChart, run);

        Chart Bars(Figure<TypeTotals> figure)
        {
            var bars = present.ConvertAll(type => new Bar(
                type.Type,
                colors[type.Type],
                Estimate.FromSample([figure.Number(type) ?? 0])
            ));
            return BarChart.Create(figure.Name, title: "", new Measure(figure.Title(run, run.Scenario.Units)), bars);
        }

        var text = string.Join(' ', figures.Select(figure => figure.Meaning).Append(note)).TrimEnd();
        return new Section($"Who gains{headingSuffix}")
        {
            Id = GainsId,
            Text = text,
            Charts = figures.ConvertAll(Bars),
        };
    }
}

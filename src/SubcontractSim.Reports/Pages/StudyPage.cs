using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Metrics;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Pages;

/// <summary>A study's page: what it found, the charts that show it, and how to reproduce it.</summary>
internal sealed class StudyPage
{
    private const int MostPanels = 6;
    private const int MostBars = 20;
    private const int MostRows = 120;
    private const int LongestScenario = 20_000;

    private readonly StudyLayout _layout;
    private readonly StudyResults _results;
    private readonly IReadOnlyList<Slice> _slices;

    private StudyPage(StudyLayout layout)
    {
        (_layout, _results) = (layout, layout.Results);
        _slices = _layout.Varied.Count > 0 ? _layout.Slices(_layout.Varied[0]) : [];
    }

    /// <summary>All the slices if they are few, and otherwise the one through the best point.</summary>
    private IReadOnlyList<Slice> Panels =>
        _slices.Count <= MostPanels ? _slices : [_slices.First(slice => slice.Points.Contains(_layout.Best))];

    public static Page Of(StudyStory story)
    {
        var page = new StudyPage(story.Layout);
        return new Page(page._results.Study.Name, story.Setting, story.Answer, [.. page.Sections().OfType<Section>()])
        {
            Cautions = [.. story.Cautions()],
            Findings = [.. story.Findings],
        };
    }

    private Section?[] Sections() =>
        [
            Figure("payoff", new("Mean payoff"), ByPolicy(Metric.Payoff), PayoffCaption()),
            PayoffMap(),
            Distribution(),
            Processors(),
            _results.Study.Metrics.Contains(Metric.ShareOfOptimum) && _results.AtLimit == 0
                ? Figure(
                    "share-of-optimum",
                    new("Share of the optimum", IsShare: true),
                    ByPolicy(Metric.ShareOfOptimum),
                    "Each run's payoff over the optimum for the same agents."
                )
                : Figure(
                    "share-of-bound",
                    new("Share of the upper bound", IsShare: true),
                    ByPolicy(Metric.ShareOfBound),
                    "The optimum is not known for every run. Each policy's share of it is at least this."
                ),
            Figure(
                "speedup",
                new("Mean speedup"),
                ByType(Metric.MeanSpeedup),
                $"Who gains under {_layout.LeadName}: the time saved, over all the agents of a type.{TypesCaption()}"
            ),
            Figure(
                "served",
                new("Share served", IsShare: true),
                ByType(Metric.ShareServed),
                $"The share of each type's agents that {_layout.LeadName} serves.{TypesCaption()}"
            ),
            new Section("Mean payoff ± 95% interval") { Table = StudyTables.Payoffs(_results, MostRows) },
            Reproduction(),
        ];

    private List<Curve> ByPolicy(string metric) =>
        [
            .. _results.Study.Policies.Select(
                (policy, i) =>
                    new Curve(policy, Palette.OfPolicy(policy), point => point.Policies[i].Metrics[metric].Estimate)
            ),
        ];

    private List<Curve> ByType(string metric) =>
        [
            .. _results
                .Study.Types.Take(Palette.Types)
                .Select(
                    (type, i) =>
                        new Curve(type, Palette.OfType(i), point =>
                            point.Policies[_layout.Lead].Metrics[Metric.OfType(metric, type)].Estimate
                        )
                ),
        ];

    private string TypesCaption() =>
        _results.Study.Types.Count > Palette.Types
            ? $" The first {Palette.Types} types are shown, and summary.csv has all."
            : "";

    private string PayoffCaption() =>
        (
            _results.Points.Any(point => point.Played > 1)
                ? $"The {(_slices.Count > 0 ? "bands" : "black lines")} are 95% intervals."
                : "With one replication there are no intervals."
        )
        + (
            Panels.Count < _slices.Count
                ? $" Of {Count(_slices.Count)} slices of the grid, the line charts show the one through the best point."
                : ""
        )
        + (
            _slices is [{ Points.Count: > LineChart.MostSteps }, ..]
                ? $" Lines are thinned to {LineChart.MostSteps} of {Count(_slices[0].Points.Count)} values."
                : ""
        );

    // With nothing varied there is no axis to draw lines along, so the curves become bars.
    private Section Figure(string name, Measure measure, List<Curve> curves, string caption)
    {
        var section = new Section(measure.Title) { Text = caption };
        if (_slices.Count == 0)
        {
            return section with
            {
                Charts =
                [
                    BarChart.Of(
                        name,
                        "",
                        measure,
                        curves.ConvertAll(curve => new Bar(curve.Label, curve.Color, curve.At(_layout.Best)))
                    ),
                ],
            };
        }

        var range = Measure.Range(
            Panels.SelectMany(slice => slice.Points).SelectMany(point => curves.Select(curve => curve.At(point)))
        );
        var lines = new LineChart(_results.Study.Axes[_layout.Varied[0]], measure, curves, range);
        return section with
        {
            Charts = [.. Panels.Select((slice, i) => lines.Of(Panels.Count > 1 ? $"{name}-{i + 1}" : name, slice))],
        };
    }

    private Section? PayoffMap() =>
        Panels.Count == _slices.Count || _layout.Best.Policies[_layout.Lead].Payoff.Mean is null
            ? null
            : new("Mean payoff over the grid")
            {
                Text = _layout.Varied.Take(2).Any(axis => _results.Study.Axes[axis].Steps.Count > HeatMap.MostSteps)
                    ? $"Each axis is thinned to at most {HeatMap.MostSteps} values."
                    : null,
                Charts = [HeatMap.Of(_layout)],
            };

    private Section? Distribution() =>
        _slices.Count == 0
        && Histogram.Of([
            .. _results.Study.Policies.Select(
                (policy, i) => (policy, _results.Payoffs(_layout.Best, i).OfType<double>().ToArray())
            ),
        ])
            is { } chart
            ? new Section("Distribution of the payoff") { Charts = [chart] }
            : null;

    private Section? Processors()
    {
        var slices = AddedProcessors.In(_layout).ToList();
        Chart Bars(IReadOnlyList<AddedProcessors> steps, int i) =>
            BarChart.Of(
                $"added-processor{(slices.Count > 1 ? $"-{i + 1}" : "")}",
                steps[0].Slice,
                new Measure("Payoff of each added processor"),
                [
                    .. steps
                        .Thin(MostBars)
                        .Select(step => new Bar(step.Step, Palette.OfPolicy(_layout.LeadName), step.GainEach)),
                ],
                peers: slices.Thin(MostPanels).SelectMany(slice => slice).Select(step => step.GainEach)
            );
        return slices.Count == 0
            ? null
            : new Section("What each added processor earns")
            {
                Text =
                    $"The gain in payoff under {_layout.LeadName}, on the same agents."
                    + (
                        slices.Count > MostPanels
                            ? $" The charts show {MostPanels} of {Count(slices.Count)} slices."
                            : ""
                    )
                    + (slices[0].Count > MostBars ? $" Each is thinned to {MostBars} steps." : ""),
                Charts = [.. slices.Thin(MostPanels).Select(Bars)],
                Table = AddedProcessors.Table([.. slices.SelectMany(steps => steps)], MostRows),
            };
    }

    private Section Reproduction()
    {
        var study = _results.Study;
        var oneRun = Shell.Command("run", study.File, [.. study.Settings, .. study.SettingsAt(_layout.Best.Point)]);
        var scenario =
            study.Scenario.Length > LongestScenario
                ? $"{study.Scenario[..LongestScenario]}\n… (study.db holds the rest)"
                : study.Scenario;
        return new Section("How to reproduce this")
        {
            Text =
                $"The study ran on SubcontractSim {study.ToolVersion} with seed {study.Seed}. "
                + "Here are its command, the command for one of its runs, and the resolved scenario.",
            Listings =
            [
                Shell.Command("study", study.File, study.Settings),
                $"{oneRun} --replication 1 --policy {_layout.LeadName}",
                scenario + string.Concat(study.Tables.Select(table => $"# SHA-256 of {table.Key}: {table.Value}\n")),
            ],
        };
    }
}

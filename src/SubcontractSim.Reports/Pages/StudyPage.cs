using System.Diagnostics.CodeAnalysis;
using SubcontractSim.Reports.Charts.OfStudies;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Pages;

/// <summary>
/// A study's page: its answer, each finding beside the chart or table that shows it, and how to reproduce it.
/// </summary>
internal sealed class StudyPage(StudyStory story, Medium medium)
{
    /// <summary>The most charts in one section.</summary>
    public const int MaxPanels = 6;

    private readonly StudyLayout _layout = story.Layout;

    private StudyLayout AtBestMix => field ??= _layout.AtBestMix();

    private MetricSections Metrics => field ??= new MetricSections(AtBestMix);

    public Page Create()
    {
        Section[] sections =
        [
            .. story.Sampled is { } sampled ? SampledSections(sampled) : GridSections(),
            .. FurthestDrawsSection(),
            .. medium.Charted(() => [ReproductionSection.Create(_layout, medium.Wording)]),
        ];
        return new Page(
            _layout.Results.Study.Name,
            story.Setting,
            story.Answer.Text,
            [.. sections.Select(WithAdjustmentInCharts)]
        )
        {
            Findings = [.. story.Qualifiers.Select(finding => finding.Text)],
            Cautions = [.. story.Cautions.Select(caution => caution.Text)],
            Commands = [.. story.Cautions.Select(caution => caution.Command).OfType<string>()],
        };
    }

    /// <summary>Puts findings into the first of some sections, or else into one of their own.</summary>
    private static List<Section> WithFindings(
        IEnumerable<Section?> candidates,
        IEnumerable<Finding> findings,
        string heading
    )
    {
        List<Section> sections = [.. candidates.OfType<Section>()];
        var first = (sections.FirstOrDefault() ?? new Section(heading)) with { Findings = [.. findings] };
        return sections.Count == 0 && first.Findings.Count == 0 ? [] : [first, .. sections.Skip(1)];
    }

    private static Section WithFootnote(Section section, string text) =>
        section with
        {
            Charts = [.. section.Charts.Select(chart => chart.WithFootnote(text))],
        };

    /// <summary>A saved chart has no caption, so it repeats what the caption says of adjusted means.</summary>
    private Section WithAdjustmentInCharts(Section section)
    {
        var note = _layout.AdjustmentNote;
        var isAdjusted = note.Length > 0 && section.Text?.Contains(note, StringComparison.Ordinal) == true;
        return isAdjusted ? WithFootnote(section, StudyLayout.Adjustment) : section;
    }

    private IEnumerable<Section> SampledSections(SampledStudy sampled) =>
        [
            .. InputSections(),
            .. medium.Charted(() => SensitivitySections.Inputs(_layout, sampled)),
            new(sampled.SpreadHeading) { Table = sampled.Spread(), Findings = [.. story.OnPoints] },
        ];

    /// <summary>Where there are charts, they lead, and the long table of points follows them.</summary>
    private IEnumerable<Section> GridSections()
    {
        var table = new Section(StudyTables.JudgedTitle(_layout))
        {
            Table = StudyTables.Judged(_layout, medium.MaxPoints),
        };
        var processors = ProcessorsSection.Create(AtBestMix, medium.MaxPoints);
        return
        [
            .. WithFindings(medium.ShowsCharts ? PointCharts() : [table], story.OnPoints, "The points"),
            .. medium.Charted(() =>
                _layout.Limits.Select((limit, index) => TradeOffChart.CreateSection(_layout, limit, index))
            ),
            .. WithFindings([AtHeldMix(processors)], story.OnProcessors, "The processors"),
            .. InputSections(),
            .. WithFindings(medium.Charted(PolicyCharts), story.OnPolicies, "The policies"),
            .. WithFindings([.. medium.Charted(RunFigureCharts), FiguresTable()], story.OnFigures, "Other figures"),
            .. medium.Charted(() =>
                [.. AtBestMix.ChartedTypeFigures.Select(figure => AtHeldMix(Metrics.ByType(figure))), table]
            ),
        ];
    }

    private List<Section> InputSections() =>
        WithFindings([SensitivitySections.Ranking(_layout)], story.OnInputs, "What matters");

    private IEnumerable<Section?> PointCharts()
    {
        var repeatsRanking =
            _layout.Mix is not null && AtBestMix.VariedAxes.Count == 0 && _layout.Results.Study.Policies.Count == 1;
        Section?[] charts =
        [
            Metrics.JudgedMap(),
            repeatsRanking ? null : Metrics.JudgedLines(),
            Metrics.JudgedDistribution(),
        ];
        return [.. MixSections.Create(_layout, story.OnMix), .. charts.Select(AtHeldMix)];
    }

    private IEnumerable<Section> PolicyCharts() =>
        Metrics.ShareOfOptimumOrBound() is { } share ? [AtHeldMix(share)] : [];

    private IEnumerable<Section> RunFigureCharts() =>
        AtBestMix
            .ChartedRunFigures.Where(figure => figure.Places.HasFlag(Places.StudyChart) && !figure.Name.Contains('.'))
            .Select(figure => AtHeldMix(Metrics.ByPolicy(figure)));

    private Section? FiguresTable()
    {
        var figures = _layout.ChartedRunFigures.ToList();
        if (figures.Count == 0)
        {
            return null;
        }

        return new Section($"Other figures under {_layout.LeadName}")
        {
            Table = StudyTables.Figures(_layout, figures, medium.MaxPoints),
        };
    }

    private IEnumerable<Section> FurthestDrawsSection() =>
        FurthestDraws.Create(_layout) is { } furthest
            ? [new(furthest.Heading) { Findings = [.. furthest.Findings(medium.Wording)] }]
            : [];

    /// <summary>
    /// Says in the caption and the charts of a section of <see cref="AtBestMix"/> which mix it shows.
    /// </summary>
    [return: NotNullIfNotNull(nameof(section))]
    private Section? AtHeldMix(Section? section)
    {
        if (section is null || _layout.Mix is not { } mix)
        {
            return section;
        }

        var best = mix.Mixes.First(point => point.Point.Point == _layout.BestPoint.Point);
        var whichMix = $"The mix is {mix.Describe(best)}.";
        return WithFootnote(section, whichMix) with
        {
            Heading = $"{section.Heading}, at the best mix",
            Text = $"{whichMix} {section.Text}".TrimEnd(),
        };
    }
}

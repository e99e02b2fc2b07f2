using System.Diagnostics.CodeAnalysis;
using SubcontractSim.Reports.Charts.OfStudies;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Pages;

/// <summary>
/// A study's page: its answer, the charts and tables that show it, and how to reproduce it.
/// </summary>
internal sealed class StudyPage(StudyStory story, Medium medium)
{
    /// <summary>The most charts in one section.</summary>
    public const int MaxPanels = 6;

    private const int MaxFiguresInTable = 6;

    private readonly StudyLayout _layout = story.Layout;

    private StudyLayout AtBestMix => field ??= _layout.AtBestMix();

    private MetricSections Metrics => field ??= new MetricSections(AtBestMix);

    public Page Create()
    {
        Section?[] sections =
        [
            .. story.Sampled is { } sampled ? SampledSections(sampled) : GridSections(),
            FurthestDraws.CreateSection(_layout, medium.Wording),
            .. medium.Charted(() => [ReproductionSection.Create(_layout, medium.Wording)]),
        ];
        return new Page(
            _layout.Results.Study.Name,
            story.Setting,
            story.Answer.Text,
            [.. sections.OfType<Section>().Select(WithAdjustmentInCharts)]
        )
        {
            Findings = [.. story.Qualifiers.Select(finding => finding.Text)],
            Cautions = [.. story.Cautions.Select(caution => caution.Text)],
        };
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

    private IEnumerable<Section?> SampledSections(SampledStudy sampled)
    {
        var ranking = SensitivitySections.Ranking(_layout, sampled.Matters);
        var spread = new Section(sampled.SpreadHeading) { Table = sampled.Spread() };
        return medium.ShowsCharts
            ? [ranking, .. SensitivitySections.Inputs(_layout, sampled), spread]
            : [ranking ?? spread];
    }

    /// <summary>
    /// A terminal has one table. On a page the charts lead, and the long table of points follows them.
    /// </summary>
    private IEnumerable<Section?> GridSections()
    {
        if (!medium.ShowsCharts)
        {
            return [RuleTable() ?? (TwoWayTable.Suits(_layout) ? TwoWayTable.Create(_layout) : TableOfPoints())];
        }

        return
        [
            DecisionMap.CreateSection(_layout),
            RuleTable(),
            .. PointCharts(),
            .. _layout.Limits.Select((limit, index) => TradeOffChart.CreateSection(_layout, limit, index)),
            .. AddedUnits.In(AtBestMix).Select(units => AtHeldMix(AddedUnitsSection.Create(units, medium.MaxPoints))),
            AtHeldMix(Metrics.ShareOfOptimumOrBound()),
            .. RunFigureCharts(),
            .. FiguresTables(),
            .. AtBestMix.ChartedTypeFigures.Select(figure => AtHeldMix(Metrics.ByType(figure))),
            TableOfPoints(),
        ];
    }

    private Section? RuleTable() => _layout.HasRule ? DecisionTable.Create(_layout, medium.MaxPoints) : null;

    private Section TableOfPoints() =>
        new(StudyTables.JudgedTitle(_layout)) { Table = StudyTables.Judged(_layout, medium.MaxPoints) };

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
        return [.. MixSections.Create(_layout), .. charts.Select(AtHeldMix)];
    }

    private IEnumerable<Section> RunFigureCharts() =>
        AtBestMix
            .ChartedRunFigures.Where(figure => figure.Places.HasFlag(Places.StudyChart) && !figure.Name.Contains('.'))
            .Select(figure => AtHeldMix(Metrics.ByPolicy(figure)));

    private IEnumerable<Section> FiguresTables() =>
        _layout
            .ChartedRunFigures.Chunk(MaxFiguresInTable)
            .Select(
                (figures, index) =>
                    new Section($"{(index == 0 ? "Other" : "More")} figures under {_layout.LeadName}")
                    {
                        Table = StudyTables.Figures(_layout, figures, medium.MaxPoints),
                    }
            );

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
            Heading = $"{section.Heading}, at {(_layout.Results.Decisions.AsksForRule ? "one" : "the answer's")} mix",
            Text = $"{whichMix} {section.Text}".TrimEnd(),
        };
    }
}

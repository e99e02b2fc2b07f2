using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis.Answers;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>How one circumstance is drawn.</summary>
/// <param name="Place">Any alternative of the circumstance.</param>
/// <param name="Letter">Stands for the decision, so that the map reads without colour.</param>
internal sealed record DecisionCell(Alternative Place, string Letter, OxyColor Fill, bool IsTied);

/// <summary>
/// The answer in each circumstance: bands along one axis, cells for two, or a triangle for three types.
/// </summary>
internal sealed class DecisionMap
{
    public const double DotSize = 2.2;

    private const int Letters = 26;
    private const byte FillOpacity = 110;
    private const int TypesOnATriangle = 3;

    // In pixels.
    private const int AxisHeight = 70;
    private const int BandHeight = 70;
    private const int RowHeight = 36;

    // As a share of a row's height.
    private const double DotDrop = 0.32;

    private readonly StudyLayout _layout;
    private readonly DecisionWords _words;

    // One alternative for each decision that is taken somewhere.
    private readonly List<Alternative> _decisions;
    private readonly List<DecisionCell> _cells;

    // The circumstances that each chart spans. The others get a chart for each of their values.
    private readonly List<Dimension> _dimensions;

    private DecisionMap(StudyLayout layout)
    {
        _layout = layout;
        _words = new DecisionWords(layout);
        _decisions = [.. Decisions.Chosen.DistinctBy(_words.KeyOf)];
        var keys = _decisions.ConvertAll(_words.KeyOf);
        _cells = [.. Decisions.Answers.Select(answer => CellOf(answer, keys))];
        _dimensions =
        [
            .. ListDimensions()
                .OrderByDescending(dimension => (dimension.IsTriangle, dimension.IsNumeric, dimension.Labels.Count)),
        ];
    }

    private Decisions Decisions => _layout.Results.Decisions;

    private int DimensionsInChart => _dimensions[0].IsTriangle ? 1 : 2;

    /// <returns>Null unless the study has several circumstances, and a decision in some.</returns>
    public static Section? CreateSection(StudyLayout layout) =>
        layout.Results.Decisions is { AsksForRule: true, Chosen.Count: > 0 }
            ? new DecisionMap(layout).ToSection()
            : null;

    private static string LetterOf(int decision) =>
        $"{(char)('A' + (decision % Letters))}{(decision < Letters ? "" : (decision / Letters) + 1)}";

    private Section ToSection()
    {
        var panels = _cells
            .GroupBy(cell =>
                string.Join(
                    ", ",
                    _dimensions.Skip(DimensionsInChart).Select(dimension => dimension.Describe(cell.Place))
                )
            )
            .ToList();
        var shown = panels.Thin(StudyPage.MaxPanels);
        var isThinned =
            shown.Count < panels.Count || _dimensions.Take(DimensionsInChart).Any(dimension => dimension.IsThinned);
        var charts = shown.Select(
            (panel, index) =>
                new Chart(
                    Chart.PanelName("decisions", index, shown.Count),
                    $"Map of the decisions {panel.Key}".Trim(),
                    plot => Draw(plot, panel.Key, [.. panel])
                )
        );
        return new Section("What to do")
        {
            Text = isThinned ? "Some circumstances are left out. decisions.csv has all." : null,
            Charts = [.. charts],
        };
    }

    private DecisionCell CellOf(Answer answer, List<string> keys)
    {
        if (answer.Best is not { } best)
        {
            return new DecisionCell(answer.Alternatives[0], Rounded.Undefined, OxyColors.White, IsTied: false);
        }

        var chosen = Decisions.IsOneForAll ? Decisions.ForAll!.In(answer) : best;
        var decision = keys.IndexOf(_words.KeyOf(chosen));
        var fill = Palette.TypeColor(decision % Palette.TypeColorCount).Faded(FillOpacity);
        return new DecisionCell(
            chosen,
            LetterOf(decision),
            fill,
            chosen != best || answer.Ties.Any(tie => !tie.IsEqual)
        );
    }

    private IEnumerable<Dimension> ListDimensions()
    {
        foreach (var index in Decisions.CircumstanceAxes)
        {
            var axis = _layout.Results.Study.Axes[index];
            var shown = new ShownAxis(_layout, axis, HeatMap.MaxSteps, keptStep: 0);
            var steps = shown.Steps.ToList();
            var isTriangle = axis.MixedTypes.Count == TypesOnATriangle;
            yield return new Dimension(
                shown.Title,
                shown.Labels,
                place => steps.IndexOf(_words.StepOf(place, index)),
                place => _words.Value(index, place)
            )
            {
                IsNumeric = shown.IsNumeric,
                IsTriangle = isTriangle,
                IsThinned = shown.IsThinned && !isTriangle,
            };
        }

        if (Decisions.IsPolicyACircumstance)
        {
            var policies = _cells.Select(cell => _words.PolicyOf(cell.Place)).Distinct().ToList();
            yield return new Dimension(
                "policy",
                policies,
                place => policies.IndexOf(_words.PolicyOf(place)),
                _words.PolicyOf
            );
        }
    }

    private double Draw(Plot plot, string held, List<DecisionCell> cells)
    {
        var subject = $"The decision for the {_layout.Judged.Best} {_layout.Judged.Mean}";
        plot.SetTitle(held.Length == 0 ? subject : $"{subject}, with {held}");
        AddKey(plot, cells);
        if (!_dimensions[0].IsTriangle)
        {
            return DrawGrid(plot, cells);
        }

        var mix = _layout.Mix!;
        new TernaryDecisions(
            mix,
            cells.Select(cell => (mix.Mixes[_words.StepOf(cell.Place, mix.AxisIndex)], cell))
        ).AddTo(plot);
        return TernaryMap.HeightOf(plot) - AxisHeight;
    }

    private void AddKey(Plot plot, List<DecisionCell> cells)
    {
        var letters = cells.Select(cell => cell.Letter).ToHashSet();
        foreach (
            var (index, decision) in _decisions.Index().Where(decision => letters.Contains(LetterOf(decision.Index)))
        )
        {
            plot.AddFootnote($"{LetterOf(index)}: {_words.Decision(decision)}");
        }

        if (letters.Contains(Rounded.Undefined))
        {
            plot.AddFootnote(
                $"{Rounded.Undefined}: no decision {(_layout.Limits.Count > 0 ? "meets the limits" : "has a result")}"
            );
        }

        if (cells.Exists(cell => cell.IsTied))
        {
            var other = Decisions.IsOneForAll ? "may do as well or better" : "is within the noise";
            plot.AddFootnote($"A dot marks where another decision {other}.");
        }
    }

    private double DrawGrid(Plot plot, List<DecisionCell> cells)
    {
        // Rows have room for long names, so names that have no other axis beside them run down.
        var whole = new Dimension("", [""], _ => 0, _ => "");
        var (columns, rows) = _dimensions switch
        {
            [{ IsNumeric: false } names] => (whole, names),
            [var numbers] => (numbers, whole),
            _ => (_dimensions[0], _dimensions[1]),
        };
        var rowAxis = plot.AddRowAxis(rows.Labels, rows.Title);
        if (rows.IsNumeric)
        {
            // Numbers rise from the bottom.
            rowAxis.StartPosition = 0;
            rowAxis.EndPosition = 1;
        }

        plot.AddNamedColumns(columns.Labels, columns.Title, plot.AreaWidth / columns.Labels.Count, columns.IsNumeric);

        var inView = cells.Where(cell => rows.PositionOf(cell.Place) >= 0 && columns.PositionOf(cell.Place) >= 0);
        foreach (var row in inView.GroupBy(cell => rows.PositionOf(cell.Place)))
        {
            DrawRow(
                plot,
                row.Key,
                rows.IsNumeric ? -DotDrop : DotDrop,
                [.. row.OrderBy(cell => columns.PositionOf(cell.Place))]
            );
        }

        return AxisHeight + Math.Max(BandHeight, RowHeight * rows.Labels.Count);
    }

    private static void DrawRow(Plot plot, int row, double dotOffset, List<DecisionCell> cells)
    {
        foreach (var (first, last) in Thinning.RunsOfEquals(cells.ConvertAll(cell => cell.Letter)))
        {
            var band = plot.AddBarSeries(cells[first].Fill);
            band.StrokeColor = Palette.Ink;
            band.StrokeThickness = 1;
            band.Items.Add(new RectangleBarItem(first - 0.5, row - 0.5, last + 0.5, row + 0.5));
            plot.Model.Annotations.Add(
                new TextAnnotation
                {
                    Text = cells[first].Letter,
                    TextPosition = new DataPoint((first + last) / 2.0, row),
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    FontWeight = FontWeights.Bold,
                    StrokeThickness = 0,
                }
            );
        }

        var dots = plot.AddSeries(
            new ScatterSeries
            {
                MarkerType = MarkerType.Circle,
                MarkerSize = DotSize,
                MarkerFill = Palette.Ink,
            }
        );
        dots.Points.AddRange(
            cells.Index().Where(cell => cell.Item.IsTied).Select(cell => new ScatterPoint(cell.Index, row + dotOffset))
        );
    }

    /// <summary>An axis of the study, or its policies.</summary>
    /// <param name="PositionOf">Among the labels. It is -1 for a value that is left out.</param>
    private sealed record Dimension(
        string Title,
        IReadOnlyList<string> Labels,
        Func<Alternative, int> PositionOf,
        Func<Alternative, string> Describe
    )
    {
        public bool IsNumeric { get; init; }

        public bool IsTriangle { get; init; }

        public bool IsThinned { get; init; }
    }
}

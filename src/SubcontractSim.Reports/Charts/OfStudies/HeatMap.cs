using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Charts.OfStudies;

/// <summary>
/// The lead policy's judged figure over two axes, with the answer outlined. Any further axes are held at that point.
/// Each cell shows its value if there is room, and otherwise the map has a colour scale.
/// </summary>
internal sealed class HeatMap
{
    public const int MaxSteps = 40;

    // The shades below this one are dark, and take white text.
    private const int FirstLightShade = 17;

    private const int MinDigits = 3;
    private const int MaxDigits = 6;

    // In pixels.
    private const int AxisHeight = 70;
    private const int MinRowsHeight = 200;
    private const int TallRowHeight = 36;
    private const int ShortRowHeight = 18;
    private const int UsualRowsHeight = 400;
    private const int ColorScaleWidth = 80;
    private const int CellPadding = 5;
    private static readonly double[] FontSizes = [12, 11, 10, 9];

    private readonly StudyLayout _layout;

    // Indexes into the study's axes.
    private readonly int _columnAxis;
    private readonly int _rowAxis;

    private readonly ShownAxis _columns;
    private readonly ShownAxis _rows;
    private readonly List<Cell> _cells;
    private readonly double _least;
    private readonly double _greatest;

    /// <param name="layout">It must have two varied axes, and a mean at its best point.</param>
    public HeatMap(StudyLayout layout)
    {
        _layout = layout;
        var axes = layout.Results.Study.Axes;

        // Rows have room for long labels, and for many steps.
        var mapped = layout
            .VariedAxes.Take(2)
            .OrderByDescending(axis => AxisValues.NumericSteps(axes[axis]) is not null)
            .ThenBy(axis => axes[axis].Steps.Count)
            .ToList();
        _columnAxis = mapped[0];
        _rowAxis = mapped[1];

        var bestSteps = layout.StepsOf(layout.BestPoint);
        _columns = new ShownAxis(layout, axes[_columnAxis], MaxSteps, bestSteps[_columnAxis]);
        _rows = new ShownAxis(layout, axes[_rowAxis], MaxSteps, bestSteps[_rowAxis]);
        _cells = ShownCells(bestSteps);
        _least = _cells.Min(cell => cell.Mean);
        _greatest = _cells.Max(cell => cell.Mean);
    }

    public bool IsThinned => _columns.IsThinned || _rows.IsThinned;

    /// <summary>Whether the cells differ, beyond the digits that are shown.</summary>
    private bool CellsDiffer => !ColorScale.IsFlat(_least, _greatest);

    public Chart ToChart() =>
        new($"{_layout.Judged.Figure.ChartName}-map", $"Heat map of the {_layout.Judged.Mean}", Draw);

    private List<Cell> ShownCells(int[] bestSteps)
    {
        var heldAxes = _layout.VariedAxes.Skip(2).ToList();
        var columnOfStep = _columns.Steps.Index().ToDictionary(column => column.Item, column => column.Index);
        var rowOfStep = _rows.Steps.Index().ToDictionary(row => row.Item, row => row.Index);
        var cells = new List<Cell>();
        foreach (var point in _layout.Points)
        {
            var steps = _layout.StepsOf(point);
            var isInSlice = heldAxes.TrueForAll(axis => steps[axis] == bestSteps[axis]);
            if (!isInSlice || _layout.LeadMean(point).Mean is not { } mean)
            {
                continue;
            }

            var hasColumn = columnOfStep.TryGetValue(steps[_columnAxis], out var column);
            var hasRow = rowOfStep.TryGetValue(steps[_rowAxis], out var row);
            if (hasColumn && hasRow)
            {
                cells.Add(new Cell(column, row, mean, _layout.StandingOf(point)));
            }
        }

        return cells;
    }

    private double Draw(Plot plot)
    {
        var held = _layout.Describe(_layout.BestPoint, _columnAxis, _rowAxis);
        var subject = $"{_layout.Judged.Title} under {_layout.LeadName}";
        plot.SetTitle(held.Length == 0 ? subject : $"{subject}, at {held}");
        var rowAxis = plot.AddRowAxis(_rows.Labels, _rows.Title);
        if (_rows.IsNumeric)
        {
            // Numbers rise from the bottom.
            rowAxis.StartPosition = 0;
            rowAxis.EndPosition = 1;
        }

        var fontSize = FontSizeOfValues(plot.AreaWidth / _columns.Steps.Count);
        var mapWidth = fontSize is null ? plot.AreaWidth - ColorScaleWidth : plot.AreaWidth;
        plot.AddNamedColumns(_columns.Labels, _columns.Title, mapWidth / _columns.Steps.Count, _columns.IsNumeric);
        var scale = AddColorScale(plot, isShown: fontSize is null);
        AddCells(plot);
        if (fontSize is { } size)
        {
            AddValues(plot, scale, size);
        }

        MarkCells(plot);
        var rowHeight = Math.Clamp(UsualRowsHeight / _rows.Steps.Count, ShortRowHeight, TallRowHeight);
        return AxisHeight + Math.Max(MinRowsHeight, rowHeight * _rows.Steps.Count);
    }

    /// <returns>Null if the values do not fit in their cells.</returns>
    private double? FontSizeOfValues(double cellWidth)
    {
        var longest = _cells.Select(ValueText).MaxBy(text => text.Length)!;
        foreach (var size in FontSizes)
        {
            if (TextMeasurer.Width(longest, size) + CellPadding <= cellWidth)
            {
                return size;
            }
        }

        return null;
    }

    // Values that lie close together get more digits, so that different shades do not show the same number.
    private string ValueText(Cell cell)
    {
        var neededDigits = CellsDiffer
            ? Math.Ceiling(Math.Log10(Math.Max(_greatest, -_least) / (_greatest - _least))) + 2
            : MaxDigits;
        var value = Rounded.Number(cell.Mean, (int)Math.Clamp(neededDigits, MinDigits, MaxDigits));
        return cell.Standing == Standing.BreaksLimit ? StudyTables.Marked(value, cell.Standing) : value;
    }

    private LinearColorAxis AddColorScale(Plot plot, bool isShown)
    {
        var scale = ColorScale.Create(_least, _greatest);
        scale.LabelFormatter = value => Rounded.Number(value, MaxDigits);
        plot.AddAxis(scale, isShown ? AxisPosition.Right : AxisPosition.None, title: "");
        return scale;
    }

    private void AddCells(Plot plot)
    {
        var series = plot.AddSeries(new RectangleSeries());
        foreach (var (column, row, mean, _) in _cells)
        {
            series.Items.Add(new RectangleItem(column - 0.5, column + 0.5, row - 0.5, row + 0.5, mean));
        }
    }

    private void AddValues(Plot plot, LinearColorAxis scale, double fontSize)
    {
        foreach (var cell in _cells)
        {
            var shade = ColorScale.Shades * (cell.Mean - scale.Minimum) / (scale.Maximum - scale.Minimum);
            var value = new TextAnnotation
            {
                Text = ValueText(cell),
                TextPosition = new DataPoint(cell.Column, cell.Row),
                TextVerticalAlignment = VerticalAlignment.Middle,
                TextColor =
                    shade < FirstLightShade && cell.Standing != Standing.BreaksLimit
                        ? OxyColors.White
                        : OxyColors.Black,
                FontSize = fontSize,
                FontWeight = cell.Standing == Standing.Chosen ? FontWeights.Bold : FontWeights.Normal,
                Stroke = OxyColors.Undefined,
                StrokeThickness = 0,
            };
            plot.Model.Annotations.Add(value);
        }
    }

    private void MarkCells(Plot plot)
    {
        var chosen = _cells.FindAll(cell => cell.Standing == Standing.Chosen);
        if (chosen.Count > 0)
        {
            var outline = plot.AddBarSeries(OxyColors.Transparent, StandingMarks.ChosenLabel);
            outline.StrokeColor = Palette.Highlight;
            outline.StrokeThickness = 3;
            chosen.ForEach(cell => outline.Items.Add(Box(cell, inset: 0.03)));
        }

        var excluded = _cells.FindAll(cell => cell.Standing == Standing.BreaksLimit);
        if (excluded.Count > 0)
        {
            var veil = plot.AddBarSeries(Palette.Grid, StandingMarks.LimitLabel);
            excluded.ForEach(cell => veil.Items.Add(Box(cell, inset: 0)));
        }
    }

    private static RectangleBarItem Box(Cell cell, double inset) =>
        new(cell.Column - 0.5 + inset, cell.Row - 0.5 + inset, cell.Column + 0.5 - inset, cell.Row + 0.5 - inset);

    private sealed record Cell(int Column, int Row, double Mean, Standing Standing);
}

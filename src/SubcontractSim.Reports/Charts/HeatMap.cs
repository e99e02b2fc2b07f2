using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Charts;

/// <summary>The lead policy's mean payoff over two axes. Any further axes are held at the best point.</summary>
internal sealed class HeatMap
{
    public const int MostSteps = 40;

    private const int MostRowLabels = 12;
    private const int Shades = 32;

    // In pixels.
    private const int NarrowHeight = 320;
    private const int WideHeight = 420;

    private readonly StudyLayout _layout;

    // Indexes into the study's axes.
    private readonly int _columnAxis;
    private readonly int _rowAxis;

    // The steps of those axes that are shown.
    private readonly IReadOnlyList<int> _columnSteps;
    private readonly IReadOnlyList<int> _rowSteps;

    private readonly Dictionary<Cell, double?> _meanPayoffs;

    private HeatMap(StudyLayout layout)
    {
        _layout = layout;
        _columnAxis = layout.VariedAxes[0];
        _rowAxis = layout.VariedAxes[1];
        _columnSteps = ShownSteps(_columnAxis);
        _rowSteps = ShownSteps(_rowAxis);
        _meanPayoffs = MeanPayoffs();
    }

    public static Chart Create(StudyLayout layout)
    {
        var map = new HeatMap(layout);
        return new Chart("payoff-map", "Heat map of the mean payoff", map.Draw);
    }

    private IReadOnlyList<int> ShownSteps(int axis)
    {
        var stepCount = _layout.Results.Study.Axes[axis].Steps.Count;
        return Enumerable.Range(0, stepCount).ToList().Thin(MostSteps);
    }

    private Dictionary<Cell, double?> MeanPayoffs()
    {
        var heldAxes = _layout.VariedAxes.Skip(2).ToList();
        var bestSteps = _layout.StepsOf(_layout.BestPoint);
        var payoffs = new Dictionary<Cell, double?>();
        foreach (var point in _layout.Results.Points)
        {
            var steps = _layout.StepsOf(point);
            if (heldAxes.All(axis => steps[axis] == bestSteps[axis]))
            {
                var cell = new Cell(steps[_columnAxis], steps[_rowAxis]);
                payoffs.Add(cell, point.Policies[_layout.LeadPolicyIndex].Payoff.Mean);
            }
        }

        return payoffs;
    }

    private double Draw(Plot plot)
    {
        plot.SetTitle(_layout.Describe(_layout.BestPoint, _columnAxis, _rowAxis));
        AddStepAxis(plot, AxisPosition.Bottom, _columnAxis, _columnSteps);
        AddStepAxis(plot, AxisPosition.Left, _rowAxis, _rowSteps);
        AddColorScale(plot);
        AddCells(plot);
        return plot.IsNarrow ? NarrowHeight : WideHeight;
    }

    private void AddStepAxis(Plot plot, AxisPosition position, int axisIndex, IReadOnlyList<int> steps)
    {
        var axis = _layout.Results.Study.Axes[axisIndex];
        var title = StudyLayout.DisplayPath(axis.Paths[0]);
        var labels = steps.Select(step => StudyLayout.DisplayValue(axis.Steps[step][0])).ToList();
        plot.AddLabelAxis(position, title, labels, MostRowLabels);
    }

    private void AddColorScale(Plot plot)
    {
        var scale = new LinearColorAxis
        {
            Palette = OxyPalettes.Viridis(Shades),
            LabelFormatter = value => Rounded.Number(value),
        };
        plot.AddAxis(scale, AxisPosition.Right, $"Mean payoff, {_layout.LeadName}");
    }

    private void AddCells(Plot plot)
    {
        var series = plot.AddSeries(new RectangleSeries());
        foreach (var (column, columnStep) in _columnSteps.Index())
        {
            foreach (var (row, rowStep) in _rowSteps.Index())
            {
                if (_meanPayoffs[new Cell(columnStep, rowStep)] is { } payoff)
                {
                    series.Items.Add(new RectangleItem(column - 0.5, column + 0.5, row - 0.5, row + 0.5, payoff));
                }
            }
        }
    }

    private readonly record struct Cell(int ColumnStep, int RowStep);
}

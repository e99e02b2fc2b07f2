using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis.Answers;

namespace SubcontractSim.Reports.Grids;

/// <summary>
/// The judged figure under the answer's policy, with one axis down and another across. Any further axes are held at
/// the answer's values.
/// </summary>
internal static class TwoWayTable
{
    private const int MaxWidth = 100;
    private const int MaxRows = 20;
    private const int ColumnGap = 2;

    // A longer header wraps.
    private const int MaxHeaderWidth = 40;

    public static bool Suits(StudyLayout layout) =>
        layout.VariedAxes.Count >= 2 && !layout.Results.Study.Axes.Any(TableRows.IsUnorderedMix);

    public static Section Create(StudyLayout layout)
    {
        var axes = layout.Results.Study.Axes;
        var shownAxes = layout.VariedAxes.Take(2).OrderBy(axis => axes[axis].Steps.Count).ToList();
        var across = shownAxes[0];
        var down = shownAxes[1];
        var bestSteps = layout.StepsOf(layout.BestPoint);
        var rows = new ShownAxis(layout, axes[down], MaxRows, bestSteps[down]);
        var columnCount = axes[across].Steps.Count;
        var table = Tabulate(columnCount);
        while (columnCount > 1 && Width(table) > MaxWidth)
        {
            columnCount = Math.Min(columnCount - 1, MaxWidth / ColumnGap);
            table = Tabulate(columnCount);
        }

        var held = layout.Describe(layout.BestPoint, across, down);
        var place = held.Length == 0 ? "" : $" at {held}";
        var heading = $"{StudyTables.JudgedTitle(layout)}{place} under {layout.LeadName}";
        return new Section(heading) { Table = table };

        Table Tabulate(int maxColumns)
        {
            var columns = new ShownAxis(layout, axes[across], maxColumns, bestSteps[across]);
            var cells = rows.Steps.Select(row => columns.Steps.Select(column => At(row, column)).ToList()).ToList();
            var note = Prose.Sentences(
                StudyTables.Legend(layout, cells.SelectMany(row => row)),
                rows.IsThinned || columns.IsThinned ? "Some values are left out. summary.csv has all." : null,
                layout.AdjustmentNote
            );
            var corner = $"{ShownAxis.Name(layout, axes[down])} \\ {ShownAxis.Name(layout, axes[across])}";
            List<(string, Func<int, string>)> headed = [(corner, row => rows.Labels[row])];
            foreach (var (column, label) in columns.Labels.Index())
            {
                headed.Add((label, row => StudyTables.Cell(layout, cells[row][column])));
            }

            return Table.Create(Enumerable.Range(0, cells.Count), textColumns: 1, note, headed);
        }

        Alternative At(int downStep, int acrossStep)
        {
            int[] steps = [.. bestSteps];
            steps[down] = downStep;
            steps[across] = acrossStep;
            return layout.Focus with { Point = Axis.PointAt(axes, steps) + 1 };
        }
    }

    private static int Width(Table table) =>
        table
            .Headers.Select(
                (header, column) =>
                    ColumnGap
                    + Math.Max(Math.Min(header.Length, MaxHeaderWidth), table.Rows.Max(row => row[column].Length))
            )
            .Sum();
}

using Spectre.Console;
using Cell = Spectre.Console.Text;
using Table = SubcontractSim.Reports.Content.Table;

namespace SubcontractSim.Reports.Terminal;

/// <summary>Lays a table out for the terminal.</summary>
internal static class TableGrids
{
    private const int ColumnGap = 2;

    // A wider cell can wrap, so it counts as only this wide.
    private const int MaxColumnWidth = 26;

    /// <summary>One grid, or for a table wider than the screen, several that repeat its text columns.</summary>
    public static IEnumerable<Grid> Fit(Table table, int screenWidth)
    {
        var textColumns = Enumerable.Range(0, table.TextColumns).ToList();
        List<int> columns = [.. textColumns];
        for (var next = table.TextColumns; next < table.Headers.Count; next++)
        {
            var hasNumberColumn = columns.Count > textColumns.Count;
            if (hasNumberColumn && GridWidth(table, [.. columns, next]) > screenWidth)
            {
                yield return CreateGrid(table, columns);
                columns = [.. textColumns];
            }

            columns.Add(next);
        }

        yield return CreateGrid(table, columns);
    }

    private static int GridWidth(Table table, List<int> columns)
    {
        var gaps = ColumnGap * (columns.Count - 1);
        return gaps + columns.Sum(column => ColumnWidth(table, column));
    }

    private static int ColumnWidth(Table table, int column)
    {
        var widestCell = table.Rows.Append(table.Headers).Max(row => row[column].GetCellWidth());
        return Math.Min(MaxColumnWidth, widestCell);
    }

    private static Grid CreateGrid(Table table, List<int> columns)
    {
        var grid = new Grid();
        foreach (var column in columns)
        {
            var isText = column < table.TextColumns;
            grid.AddColumn(isText ? new GridColumn() : new GridColumn().RightAligned().NoWrap());
        }

        var bold = new Style(decoration: Decoration.Bold);
        grid.AddRow([.. columns.Select(column => new Cell(table.Headers[column], bold))]);
        foreach (var row in table.Rows)
        {
            grid.AddRow([.. columns.Select(column => new Cell(row[column]))]);
        }

        return grid;
    }
}

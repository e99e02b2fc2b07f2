using Spectre.Console;
using SubcontractSim.Reports.Text;
using Cell = Spectre.Console.Text;
using Table = SubcontractSim.Reports.Text.Table;

namespace SubcontractSim.Reports.Terminal;

/// <summary>Lays a table out for the terminal, with no header broken inside a word.</summary>
internal sealed class TableGrids
{
    private const int ColumnGap = 2;

    // A wider text cell can wrap, so it counts as only this wide.
    private const int MaxTextWidth = 26;

    private readonly Table _table;
    private readonly int _screenWidth;
    private readonly List<string> _headers;
    private readonly List<string> _legend = [];

    private TableGrids(Table table, int screenWidth)
    {
        _table = table;
        _screenWidth = screenWidth;
        _headers = [.. table.Headers];
        foreach (var column in TextColumns.OrderByDescending(column => HeaderWrapping.LeastWidth(_headers[column])))
        {
            var label = $"({_legend.Count + 1})";
            if (!TextFitsBesideAnyNumber(LeastWidth) && _headers[column].Length > label.Length)
            {
                _legend.Add($"{label} is {_headers[column]}");
                _headers[column] = label;
            }
        }
    }

    /// <summary>A line for each header that had no room, and was replaced by a number.</summary>
    public IReadOnlyList<string> Legend => _legend;

    private IEnumerable<int> TextColumns => Enumerable.Range(0, _table.TextColumns);

    private IEnumerable<int> NumberColumns => Enumerable.Range(0, _headers.Count).Skip(_table.TextColumns);

    /// <summary>Leaves out spare columns, from the right, for as long as the table is wider than the screen.</summary>
    public static TableGrids Create(Table table, int screenWidth)
    {
        var grids = new TableGrids(table, screenWidth);
        foreach (var column in table.SpareColumns.Reverse())
        {
            if (grids.Fit().Count() > 1)
            {
                grids = new TableGrids(grids._table.Without(column), screenWidth);
            }
        }

        return grids;
    }

    /// <summary>One grid, or for a table wider than the screen, several that repeat its text columns.</summary>
    public IEnumerable<Grid> Fit()
    {
        Func<int, int> width = TextFitsBesideAnyNumber(ComfortableWidth) ? ComfortableWidth : LeastWidth;
        List<int> columns = [.. TextColumns];
        foreach (var next in NumberColumns)
        {
            var hasNumberColumn = columns.Count > _table.TextColumns;
            if (hasNumberColumn && !Fits([.. columns.Append(next).Select(width)]))
            {
                yield return CreateGrid(columns);
                columns = [.. TextColumns];
            }

            columns.Add(next);
        }

        yield return CreateGrid(columns);
    }

    private bool Fits(List<int> widths) => widths.Sum() + (ColumnGap * (widths.Count - 1)) <= _screenWidth;

    private bool TextFitsBesideAnyNumber(Func<int, int> width) =>
        Fits([.. TextColumns.Select(width), NumberColumns.Select(width).DefaultIfEmpty().Max()]);

    private IEnumerable<string> Cells(int column) => _table.Rows.Select(row => row[column]);

    private int FullWidth(int column) => Cells(column).Append(_headers[column]).Max(text => text.GetCellWidth());

    private int ComfortableWidth(int column) => Math.Max(LeastWidth(column), Math.Min(MaxTextWidth, FullWidth(column)));

    /// <summary>The width that keeps every number, and every word of the header, on one line.</summary>
    private int LeastWidth(int column)
    {
        var isText = column < _table.TextColumns;
        var unbroken = isText ? Cells(column).SelectMany(cell => cell.Split(' ')) : Cells(column);
        var widest = unbroken.Select(text => text.GetCellWidth()).DefaultIfEmpty().Max();
        var cellWidth = isText ? Math.Min(MaxTextWidth, widest) : widest;
        return Math.Max(cellWidth, HeaderWrapping.LeastWidth(_headers[column]));
    }

    /// <summary>Narrows the column with the most to spare, until the grid fits or none can give more.</summary>
    private List<int> ChooseWidths(List<int> columns)
    {
        var widths = columns.ConvertAll(FullWidth);
        var leastWidths = columns.ConvertAll(LeastWidth);
        while (!Fits(widths) && !widths.SequenceEqual(leastWidths))
        {
            var roomiest = Enumerable.Range(0, widths.Count).MaxBy(index => widths[index] - leastWidths[index]);
            widths[roomiest]--;
        }

        return widths;
    }

    private Grid CreateGrid(List<int> columns)
    {
        var widths = ChooseWidths(columns);
        var grid = new Grid();
        foreach (var (column, width) in columns.Zip(widths))
        {
            var gridColumn = column < _table.TextColumns ? new GridColumn() : new GridColumn().RightAligned().NoWrap();
            gridColumn.Width = Fits(widths) ? width : null;
            grid.AddColumn(gridColumn);
        }

        var bold = new Style(decoration: Decoration.Bold);
        var headers = columns.Zip(widths, (column, width) => HeaderWrapping.Wrap(_headers[column], width));
        grid.AddRow([.. headers.Select(lines => new Cell(string.Join('\n', lines), bold))]);
        foreach (var row in _table.Rows)
        {
            grid.AddRow([.. columns.Select(column => new Cell(row[column]))]);
        }

        return grid;
    }
}

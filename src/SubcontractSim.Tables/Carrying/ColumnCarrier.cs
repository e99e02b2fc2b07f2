using SubcontractSim.Tables.Headers;
using SubcontractSim.Tables.Sheets;

namespace SubcontractSim.Tables.Carrying;

/// <summary>Collects the cells of the columns that do not hold the agents' own values.</summary>
internal sealed class ColumnCarrier
{
    private readonly Header _header;
    private readonly int[] _columns;
    private readonly List<CarriedCell?[]> _rows = [];
    private readonly List<CarriedCell?[]> _agentRows = [];

    public ColumnCarrier(Header header, IEnumerable<Heading?> usedColumns)
    {
        var used = usedColumns.OfType<Heading>().Select(heading => heading.Column);
        var width = header.Headings[^1].Column + 1;
        _header = header;
        _columns = [.. Enumerable.Range(0, width).Except(used)];
    }

    public void AddRow(IRowCursor row)
    {
        var cells = new CarriedCell?[_columns.Length];
        foreach (var (index, column) in _columns.Index())
        {
            cells[index] = row.Carry(column);
            if (cells[index] is null && _rows.Count > 0 && row.IsMergedUpwards(column))
            {
                cells[index] = _rows[^1][index];
            }
        }

        _rows.Add(cells);
    }

    /// <summary>Says that an added row is the next agent's, and not a total or an incomplete row.</summary>
    public void KeepRow(int rowIndex) => _agentRows.Add(_rows[rowIndex]);

    /// <param name="decimalMark">The mark that the table's durations and weights have, if it is known.</param>
    public List<CarriedColumn> Finish(char? decimalMark)
    {
        var carried = new List<CarriedColumn>();
        foreach (var (index, column) in _columns.Index())
        {
            var cells = _agentRows.ConvertAll(row => row[index]);
            var header = _header.IsInFile || _header.Sheet.IsWorkloadLog ? _header.TextAt(column) : "";
            if (header.Length == 0 && cells.TrueForAll(cell => cell is null))
            {
                continue;
            }

            if (_header.Sheet.Delimiter is not null)
            {
                cells = TextColumnTypes.Recognize(cells, decimalMark);
            }
            else if (!_header.Sheet.IsWorkbook)
            {
                cells = TextColumnTypes.RecognizeDates(cells) ?? cells;
            }

            carried.Add(new CarriedColumn(header.Length > 0 ? header : $"column {column + 1}", cells));
        }

        return carried;
    }
}

using ExcelDataReader;

namespace SubcontractSim.Tables.Sheets;

/// <summary>The merged ranges of one sheet. Ask about rows from top to bottom.</summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly Queue<CellRange> _notYetReached = new(ranges.OrderBy(range => range.FromRow));

    // The ranges that begin above the row that was last asked about, and reach it.
    private readonly List<CellRange> _current = [];

    /// <summary>Whether a range that begins higher up in this column reaches this row. Both count from 0.</summary>
    public bool IsMergedUpwards(int row, int column)
    {
        while (_notYetReached.TryPeek(out var next) && next.FromRow < row)
        {
            _current.Add(_notYetReached.Dequeue());
        }

        _current.RemoveAll(range => range.ToRow < row);
        return _current.Exists(range => range.FromColumn == column);
    }
}

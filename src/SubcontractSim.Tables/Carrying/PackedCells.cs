using System.Text;

namespace SubcontractSim.Tables.Carrying;

/// <summary>
/// A column's cells, with the texts of many in one string. An object for each takes several times the room.
/// </summary>
internal sealed class PackedCells
{
    private const int CellsPerBlock = 1024;

    private readonly List<Block> _blocks = [];

    // This list ends at the last cell that has a typed value, so it is empty for a column of text.
    private readonly List<(object? Value, string? NumberFormat)> _values = [];

    private PackedCells() { }

    public string? TextAt(int row)
    {
        var (text, bounds) = _blocks[row / CellsPerBlock];
        var start = bounds[row % CellsPerBlock];
        var end = bounds[(row % CellsPerBlock) + 1];
        return start == end ? null : text[start..end];
    }

    public object? ValueAt(int row) => row < _values.Count ? _values[row].Value : null;

    public CarriedCell? CellAt(int row)
    {
        if (TextAt(row) is not { } text)
        {
            return null;
        }

        var (value, format) = row < _values.Count ? _values[row] : default;
        return new CarriedCell(text, value, format);
    }

    /// <param name="Bounds">Where each cell's text starts, and then where the last one ends.</param>
    private readonly record struct Block(string Text, int[] Bounds);

    public sealed class Builder
    {
        private readonly PackedCells _cells = new();
        private readonly StringBuilder _text = new();
        private readonly List<int> _bounds = [0];
        private int _count;

        public CarriedCell? Last { get; private set; }

        public void Add(CarriedCell? cell)
        {
            if (cell?.Value is not null)
            {
                AddValue(cell);
            }

            _text.Append(cell?.Text);
            _bounds.Add(_text.Length);
            _count++;
            Last = cell;
            if (_count % CellsPerBlock == 0)
            {
                EndBlock();
            }
        }

        public PackedCells Build()
        {
            EndBlock();
            return _cells;
        }

        private void AddValue(CarriedCell cell)
        {
            while (_cells._values.Count < _count)
            {
                _cells._values.Add(default);
            }

            _cells._values.Add((cell.Value, cell.NumberFormat));
        }

        private void EndBlock()
        {
            _cells._blocks.Add(new Block(_text.ToString(), [.. _bounds]));
            _text.Clear();
            _bounds.Clear();
            _bounds.Add(0);
        }
    }
}

using System.Text;
using System.Text.RegularExpressions;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Sheets;

/// <summary>The rows of a text whose cells are separated by runs of spaces.</summary>
/// <param name="text">The file's text in UTF-8.</param>
/// <param name="commentMark">A line that starts with it counts as empty.</param>
internal sealed partial class SpacedRowCursor(ArraySegment<byte> text, char? commentMark = null) : IRowCursor
{
    private readonly StreamReader _reader = new(new MemoryStream(text.Array!, text.Offset, text.Count), Encoding.UTF8);
    private readonly List<Range> _cells = [];
    private string _row = "";
    private int _expectedWidth = int.MaxValue;

    public int Line { get; private set; }

    public int Width => _cells.Count;

    public void ExpectWidth(int width) => _expectedWidth = width;

    public bool MoveNext()
    {
        if (_reader.ReadLine() is not { } row)
        {
            return false;
        }

        Line++;
        _row = row;
        _cells.Clear();
        if (commentMark is { } mark && row.AsSpan().TrimStart().StartsWith(mark))
        {
            return true;
        }

        foreach (var cell in Cell().EnumerateMatches(row))
        {
            _cells.Add(cell.Index..(cell.Index + cell.Length));
        }

        if (Width > _expectedWidth)
        {
            JoinDatesAndTimes();
        }

        return true;
    }

    public ReadOnlySpan<char> Text(int column) =>
        IsQuoted(column) ? TextWithQuotes(column)[1..^1].Trim() : TextWithQuotes(column);

    public bool IsQuoted(int column) => TextWithQuotes(column) is ['"', .., '"'];

    public void Dispose() => _reader.Dispose();

    // Text in quotes, or else a word and perhaps a unit in brackets, as in "duration (h)".
    [GeneratedRegex("""("[^"]{0,1000}"(?!\S))|\S+( [(\[][^\s\d]{1,20}[)\]](?!\S))?""", RegexOptions.ExplicitCapture)]
    private static partial Regex Cell();

    /// <summary>A date and its time are one cell, unless the header gives each a column.</summary>
    private void JoinDatesAndTimes()
    {
        for (var column = 0; column + 1 < Width; column++)
        {
            var joined = _cells[column].Start.._cells[column + 1].End;
            var next = TextWithQuotes(column + 1);
            var mayBeTime = next.Contains(':') || next is "AM" or "PM" or "UTC";
            if (mayBeTime && Timestamp.Parse(_row.AsSpan(joined)) is not null)
            {
                _cells[column] = joined;
                _cells.RemoveAt(column + 1);
                column--;
            }
        }
    }

    private ReadOnlySpan<char> TextWithQuotes(int column) => column < Width ? _row.AsSpan(_cells[column]) : [];
}

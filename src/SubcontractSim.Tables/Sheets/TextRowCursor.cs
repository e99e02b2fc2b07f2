using System.Text;
using nietras.SeparatedValues;
using SubcontractSim.Input;

namespace SubcontractSim.Tables.Sheets;

/// <summary>The rows of a CSV or TSV file.</summary>
/// <param name="text">The file's text in UTF-8.</param>
internal sealed class TextRowCursor(string source, ArraySegment<byte> text, char delimiter) : IRowCursor
{
    private const int BufferBytes = 64 * 1024;
    private const string Quote = "\"";
    private const string EscapedQuote = "\"\"";

    private readonly SepReader _reader = OpenReader(text, delimiter);
    private bool _rowHasQuotes;

    public int Line { get; private set; }

    public int Width { get; private set; }

    public int ExtraLines { get; private set; }

    public bool MoveNext()
    {
        try
        {
            if (!_reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            // Sep throws this when a row outgrows its largest buffer.
            throw new InputException(
                new Location(source),
                "A row has over 16 million characters. Look for a quote that is never closed."
            );
        }

        // Sep numbers the first row as if a header stood before it.
        Line = _reader.Current.RowIndex == 0 ? 1 : _reader.Current.LineNumberFrom;
        Width = _reader.Current.ColCount;
        _rowHasQuotes = _reader.Current.Span.Contains('"');
        ExtraLines = 0;
        if (_rowHasQuotes && _reader.Current.Span.ContainsAny('\n', '\r'))
        {
            var row = _reader.Current.Span;
            ExtraLines = row.Count('\n') + row.Count('\r') - row.Count("\r\n");
            RefuseDittoMarks();
        }

        if (_rowHasQuotes)
        {
            RefuseStrayQuotes();
        }

        return true;
    }

    public ReadOnlySpan<char> Text(int column)
    {
        var cell = TextWithQuotes(column);
        if (!_rowHasQuotes || !IsProperlyQuoted(cell))
        {
            return cell;
        }

        var content = cell[1..^1].Trim();
        if (!content.Contains('"'))
        {
            return content;
        }

        return content.ToString().Replace(EscapedQuote, Quote, StringComparison.Ordinal);
    }

    public bool IsQuoted(int column) => _rowHasQuotes && IsProperlyQuoted(TextWithQuotes(column));

    public void Dispose() => _reader.Dispose();

    private static SepReader OpenReader(ArraySegment<byte> text, char delimiter)
    {
        var options = new SepReaderOptions(new Sep(delimiter))
        {
            HasHeader = false,
            DisableColCountCheck = true,

            // If no cell starts with a quote, then a quote is an ordinary character, as in 12" pipe.
            DisableQuotesParsing = !AnyCellStartsWithQuote(text, (byte)delimiter),
        };
        var bytes = new MemoryStream(text.Array!, text.Offset, text.Count);
        var characters = new StreamReader(bytes, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, BufferBytes);
        return options.From(characters);
    }

    private static bool AnyCellStartsWithQuote(ReadOnlySpan<byte> text, byte delimiter)
    {
        var searchFrom = 0;
        while (true)
        {
            var distance = text[searchFrom..].IndexOf((byte)'"');
            if (distance < 0)
            {
                return false;
            }

            var quoteIndex = searchFrom + distance;
            if (EndsAtStartOfCell(text[..quoteIndex], delimiter))
            {
                return true;
            }

            searchFrom = quoteIndex + 1;
        }
    }

    /// <summary>Whether a cell starts right after this text. Spaces may come first in the cell.</summary>
    private static bool EndsAtStartOfCell(ReadOnlySpan<byte> text, byte delimiter)
    {
        var trimmed = text.TrimEnd((byte)' ');
        var isAtStartOfLine = trimmed.IsEmpty || trimmed[^1] is (byte)'\n' or (byte)'\r';
        return isAtStartOfLine || trimmed.EndsWith(delimiter);
    }

    /// <summary>Whether the cell is enclosed in quotes, and every quote inside it is doubled.</summary>
    private static bool IsProperlyQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var content, '"'] && content.Count('"') == 2 * content.Count(EscapedQuote);

    private ReadOnlySpan<char> TextWithQuotes(int column) => column < Width ? _reader.Current[column].Span.Trim() : [];

    /// <summary>Two cells that each hold a lone quote enclose the rows between them.</summary>
    private void RefuseDittoMarks()
    {
        for (var column = 0; column < Width; column++)
        {
            var cell = TextWithQuotes(column);
            if (cell is not ['"', var next, .. var rest] || !cell.ContainsAny('\n', '\r'))
            {
                continue;
            }

            var opensAlone = next == delimiter || next is '\n' or '\r';
            if (opensAlone && rest.Count(delimiter) >= Math.Max(1, Width - 2))
            {
                throw new InputException(
                    new Location(source, Line),
                    $"A lone quote joins lines {Line} to {Line + ExtraLines} into one row. "
                        + "If it is a ditto mark, write out the value that it stands for."
                );
            }
        }
    }

    /// <summary>
    /// A stray quote makes the parser join the cells and rows after it into one cell. That loses agents even if the
    /// quote is in an unused column, so every column is checked.
    /// </summary>
    private void RefuseStrayQuotes()
    {
        for (var column = 0; column < Width; column++)
        {
            var cell = TextWithQuotes(column);
            if (!IsProperlyQuoted(cell) && cell.ContainsAny(delimiter, '\n', '\r'))
            {
                throw new InputException(
                    new Location(source, Line),
                    $"The quotes in {Wording.Quote(cell)} do not pair up. "
                        + "Put the whole cell in quotes, and double each quote inside it."
                );
            }
        }
    }
}

using System.Text;
using nietras.SeparatedValues;
using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>The rows of a CSV or TSV file.</summary>
internal sealed class TextRows(string source, ArraySegment<byte> text, char delimiter) : IRows
{
    // In a tie, a delimiter that cannot be part of a number wins.
    private const string Delimiters = "\t;,";

    // Room for titles and totals beside the most agents.
    private const int MostLines = Limits.Agents + 1000;

    private readonly SepReader _reader = new Sep(delimiter)
        .Reader(options =>
            options with
            {
                HasHeader = false,
                DisableColCountCheck = true,
                DisableQuotesParsing = !HasQuotedCell(text, (byte)delimiter),
            }
        )
        .From(new StreamReader(new MemoryStream(text.Array!, text.Offset, text.Count), Encoding.UTF8, false, 1 << 16));

    private bool _hasQuotes;

    // Sep numbers the first row as if a header stood before it.
    public int Line => _reader.Current.RowIndex == 0 ? 1 : _reader.Current.LineNumberFrom;

    public int Width { get; private set; }

    public static IReadOnlyList<Sheet> Sheets(InputFile file, TableOptions options, Problems problems)
    {
        var at = new Location(file.Name);
        var lines = Math.Max(file.Bytes.AsSpan().Count((byte)'\n'), file.Bytes.AsSpan().Count((byte)'\r'));
        if (lines > MostLines)
        {
            throw new InputException(
                at,
                $"The table has too many rows. The limit is {Wording.Count(Limits.Agents)} agents."
            );
        }

        var (text, assumedCodePage) = TextDecoder.Decode(file, options.Encoding);
        if (assumedCodePage)
        {
            problems.Note(
                at,
                $"{TextDecoder.Assumption} If names look wrong, "
                    + $"give its code page with {new TableRemedy("encoding", "NAME")}."
            );
        }

        var start = Encoding.UTF8.GetString([.. text.Take(16)]).TrimStart('"');
        var stated =
            start.Length > 4
            && start.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && start[4] is '\t' or (>= ' ' and <= '~' and not ('"' or '#'));
        return
        [
            .. (stated ? start[4].ToString() : Delimiters).Select(delimiter => new Sheet(
                file.Name,
                () => new TextRows(file.Name, text, delimiter),
                delimiter == ',' || !text.AsSpan().Contains((byte)delimiter)
            )
            {
                ExpectedRows = lines,
            }),
        ];
    }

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
            throw new InputException(
                new Location(source),
                "A row has over 16 million characters. Look for a quote that is never closed."
            );
        }

        (Width, _hasQuotes) = (_reader.Current.ColCount, _reader.Current.Span.Contains('"'));
        for (var column = 0; _hasQuotes && column < Width; column++)
        {
            RefuseStrayQuote(Raw(column));
        }

        return true;
    }

    public ReadOnlySpan<char> Text(int column)
    {
        var cell = Raw(column);
        if (!_hasQuotes || !IsQuoted(cell))
        {
            return cell;
        }

        var inner = cell[1..^1].Trim();
        return inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner;
    }

    public void Dispose() => _reader.Dispose();

    private static bool IsQuoted(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");

    private ReadOnlySpan<char> Raw(int column) => column < Width ? _reader.Current[column].Span.Trim() : [];

    // A stray quote makes the parser run on through the cells and rows after it, even from a column that is not used.
    private void RefuseStrayQuote(ReadOnlySpan<char> cell)
    {
        if (!IsQuoted(cell) && cell.ContainsAny(delimiter, '\n', '\r'))
        {
            throw new InputException(
                new Location(source, Line),
                $"The quotes in {Wording.Quote(cell)} do not pair up. "
                    + "Put the whole cell in quotes, and double each quote inside it."
            );
        }
    }

    // Where no cell starts with a quote, a quote is only a character, as in 12" pipe.
    private static bool HasQuotedCell(ReadOnlySpan<byte> text, byte delimiter)
    {
        for (int from = 0, found; (found = text[from..].IndexOf((byte)'"')) >= 0; from += found + 1)
        {
            var before = text[..(from + found)];
            var trimmed = before.TrimEnd((byte)' ');
            if (
                before.EndsWith(delimiter)
                || trimmed is [] or [.., (byte)'\n' or (byte)'\r']
                || trimmed.EndsWith(delimiter)
            )
            {
                return true;
            }
        }

        return false;
    }
}

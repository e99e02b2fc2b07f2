using System.Text;
using SubcontractSim.Input;

namespace SubcontractSim.Tables.Sheets;

/// <summary>Opens a CSV or TSV file as one sheet for each delimiter that it could have.</summary>
internal static class TextTable
{
    // When two delimiters give equally good headers, the first wins. The comma is last, as numbers can contain it.
    private const string Delimiters = "\t;,";

    /// <summary>These are common inside cells, so they count only if the others give no header.</summary>
    public const string RareDelimiters = "| ";

    // The extra lines leave room for titles and totals.
    private const int MaxLines = Limits.Agents + 1000;

    // Excel's way to state the delimiter, in a first line such as sep=;
    private const string SepLinePrefix = "sep=";
    private const int SepLineBytesRead = 16;

    public static IReadOnlyList<Sheet> Sheets(InputFile file, TableOptions options, Problems problems)
    {
        if (file.IsJsonRecords)
        {
            return [RecordCursor.ToSheet(file, options)];
        }

        var location = new Location(file.Name);
        var lineCount = CountLineEnds(file.Bytes);
        if (lineCount > MaxLines)
        {
            throw new InputException(
                location,
                $"The table has too many rows. The limit is {Wording.Count(Limits.Agents)} agents."
            );
        }

        var (text, assumedCodePage) = TextDecoder.Decode(file, options.Encoding);
        if (assumedCodePage)
        {
            problems.Mention(
                location,
                $"{TextDecoder.Assumption} If names look wrong, "
                    + $"give its code page with {new TableRemedy("encoding", "NAME")}."
            );
        }

        if (WorkloadLog.ToSheet(file, text, lineCount) is { } log)
        {
            return [log];
        }

        var delimiters = StatedDelimiter(text)?.ToString() ?? (Delimiters + RareDelimiters);
        var hasHashLines = text.AsSpan().IndexOf("\n#"u8) >= 0 || text.AsSpan().IndexOf("\r#"u8) >= 0;
        var sheets = delimiters.Select(delimiter => SplitAt(delimiter, file.Name, text, lineCount));
        return [.. sheets.Select(sheet => sheet with { HasHashLines = hasHashLines })];
    }

    /// <summary>Works for lines that end with LF, CR or both.</summary>
    private static int CountLineEnds(ReadOnlySpan<byte> bytes) =>
        Math.Max(bytes.Count((byte)'\n'), bytes.Count((byte)'\r'));

    /// <summary>The delimiter that the file's sep= line gives, if it has such a line.</summary>
    private static char? StatedDelimiter(ReadOnlySpan<byte> text)
    {
        var firstBytes = text[..Math.Min(text.Length, SepLineBytesRead)];
        var start = Encoding.UTF8.GetString(firstBytes).TrimStart('"');
        var hasPrefix = start.StartsWith(SepLinePrefix, StringComparison.OrdinalIgnoreCase);
        if (!hasPrefix || start.Length == SepLinePrefix.Length)
        {
            return null;
        }

        var delimiter = start[SepLinePrefix.Length];
        return CanBeDelimiter(delimiter) ? delimiter : null;
    }

    private static bool CanBeDelimiter(char character)
    {
        var isPrintableAscii = character is >= ' ' and <= '~';
        var isReservedByParser = character is '"' or '#';
        return character == '\t' || (isPrintableAscii && !isReservedByParser);
    }

    private static Sheet SplitAt(char delimiter, string source, ArraySegment<byte> text, int lineCount)
    {
        var hasOneColumn = !text.AsSpan().Contains((byte)delimiter);
        var pointIsDecimal = delimiter is ',' or ' ' or '|' || hasOneColumn;
        IRowCursor Open() => delimiter == ' ' ? new SpacedRowCursor(text) : new TextRowCursor(source, text, delimiter);
        return new Sheet(source, Open, pointIsDecimal) { Delimiter = delimiter, ExpectedRows = lineCount };
    }
}

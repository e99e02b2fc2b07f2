using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace SubcontractSim.Input;

/// <summary>Turns a file's bytes into UTF-8, in whichever encoding it was saved. Most need no copy.</summary>
public static class TextDecoder
{
    public const string Assumption = "The file is not UTF-8, so it was read as Windows-1252.";

    private const int PreviewBytes = 1 << 16;

    /// <param name="encoding">The user's choice, for a file that does not show its own.</param>
    public static (ArraySegment<byte> Utf8, bool AssumedCodePage) Decode(InputFile file, Encoding? encoding)
    {
        var (shown, markLength) = Detect(file.Bytes);
        var bytes = new ArraySegment<byte>(file.Bytes)[markLength..];
        var isUtf8 = Utf8.IsValid(bytes);
        var assumed = shown is null && encoding is null && !isUtf8;
        if (assumed && LineOfStrayByte(bytes) is { } line)
        {
            throw new InputException(
                new Location(file.Name, line),
                "The file is UTF-8, but this line has a character in another encoding. Type it again."
            );
        }

        var source = shown ?? encoding ?? (assumed ? Find("1252")! : Encoding.UTF8);
        var text = source is UTF8Encoding && isUtf8 ? bytes : Transcode(bytes, source, file.Name);

        // A file may have had a second mark put before its first, and old Windows programs end one with Ctrl-Z.
        text = text.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? text[Encoding.UTF8.Preamble.Length..] : text;
        text = text[..text.AsSpan().TrimEnd((byte)0x1A).Length];
        return text.AsSpan().Contains((byte)0)
            ? throw new InputException(
                new Location(file.Name),
                "This is not a text file. Save it as YAML, CSV or XLSX."
            )
            : (text, assumed);
    }

    /// <summary>The start of a file, decoded well enough to tell what kind it is.</summary>
    public static string Preview(byte[] bytes)
    {
        var (shown, markLength) = Detect(bytes);
        var start = bytes.AsSpan(markLength, Math.Min(bytes.Length - markLength, PreviewBytes));
        return (shown ?? Encoding.UTF8).GetString(start).ReplaceLineEndings("\n");
    }

    /// <summary>The encoding with this name or code page, if there is one.</summary>
    public static Encoding? Find(string name)
    {
        RegisterCodePages();
        try
        {
            var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(digits, CultureInfo.InvariantCulture, out var page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private static byte[] Transcode(ReadOnlySpan<byte> bytes, Encoding source, string file)
    {
        var strict = (Encoding)source.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            return Encoding.UTF8.GetBytes(strict.GetString(bytes));
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(
                new Location(file),
                $"The file is not valid {source.WebName}. Save it again as UTF-8."
            );
        }
    }

    // Text in a code page is seldom valid UTF-8 by chance, so a file that mostly is has been damaged.
    private static int? LineOfStrayByte(ReadOnlySpan<byte> bytes)
    {
        var (valid, stray, firstStray) = (0, 0, -1);
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            if (Rune.DecodeFromUtf8(bytes[at..], out _, out length) != OperationStatus.Done)
            {
                firstStray = stray++ == 0 ? at : firstStray;
            }
            else if (length > 1)
            {
                valid++;
            }
        }

        return valid > 2 * stray ? bytes[..firstStray].Count((byte)'\n') + 1 : null;
    }

    // Without a byte-order mark, UTF-16 shows by the zero bytes of its ASCII characters.
    private static (Encoding? Encoding, int MarkLength) Detect(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, _, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, _, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };
}

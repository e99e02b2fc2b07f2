using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace SubcontractSim.Input;

/// <summary>Converts a file from the encoding it was saved in to UTF-8. A UTF-8 file is not copied.</summary>
public static class TextDecoder
{
    public const string Assumption = "The file is not UTF-8, so it was read as Windows-1252.";

    private const int PreviewBytes = 65_536;
    private const int Windows1252 = 1252;
    private const byte CtrlZ = 0x1A;

    /// <param name="encoding">The user's choice. It applies only if the file's first bytes show no encoding.</param>
    public static DecodedText Decode(InputFile file, Encoding? encoding)
    {
        var detected = Detect(file.Bytes);
        var bytes = new ArraySegment<byte>(file.Bytes)[detected.MarkLength..];
        var isValidUtf8 = Utf8.IsValid(bytes);

        var knownEncoding = detected.Encoding ?? encoding;
        var source = knownEncoding ?? Encoding.UTF8;
        var assumesCodePage = knownEncoding is null && !isValidUtf8;
        if (assumesCodePage)
        {
            RefuseDamagedUtf8(bytes, file.Name);
            RegisterCodePages();
            source = Encoding.GetEncoding(Windows1252);
        }

        var text = bytes;
        if (source is not UTF8Encoding || !isValidUtf8)
        {
            text = Transcode(bytes, source, file.Name);
        }

        text = TrimMarks(text);
        if (text.AsSpan().Contains((byte)0))
        {
            throw new InputException(new Location(file.Name), "This is not a text file. Save it as YAML, CSV or XLSX.");
        }

        return new DecodedText(text, assumesCodePage);
    }

    /// <summary>The start of a file, decoded well enough to tell what kind it is.</summary>
    public static string Preview(byte[] bytes)
    {
        var detected = Detect(bytes);
        var encoding = detected.Encoding ?? Encoding.UTF8;
        var length = Math.Min(bytes.Length - detected.MarkLength, PreviewBytes);
        var start = bytes.AsSpan(detected.MarkLength, length);
        return encoding.GetString(start).ReplaceLineEndings("\n");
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

    /// <summary>Removes a repeated byte-order mark, and the Ctrl-Z that old Windows programs end a file with.</summary>
    private static ArraySegment<byte> TrimMarks(ArraySegment<byte> text)
    {
        var byteOrderMark = Encoding.UTF8.Preamble;
        if (text.AsSpan().StartsWith(byteOrderMark))
        {
            text = text[byteOrderMark.Length..];
        }

        var length = text.AsSpan().TrimEnd(CtrlZ).Length;
        return text[..length];
    }

    /// <summary>
    /// Refuses text with over twice as many valid multi-byte characters as invalid ones. Text in a code page is seldom
    /// valid UTF-8 by chance, so such a file is UTF-8 that has been damaged.
    /// </summary>
    private static void RefuseDamagedUtf8(ReadOnlySpan<byte> bytes, string file)
    {
        var multiByteCount = 0;
        var invalidCount = 0;
        var firstInvalidOffset = 0;
        var offset = 0;
        while (offset < bytes.Length)
        {
            var status = Rune.DecodeFromUtf8(bytes[offset..], out _, out var length);
            if (status != OperationStatus.Done)
            {
                if (invalidCount == 0)
                {
                    firstInvalidOffset = offset;
                }

                invalidCount++;
            }
            else if (length > 1)
            {
                multiByteCount++;
            }

            offset += length;
        }

        if (multiByteCount > 2 * invalidCount)
        {
            var line = bytes[..firstInvalidOffset].Count((byte)'\n') + 1;
            throw new InputException(
                new Location(file, line),
                "The file is UTF-8, but this line has a character in another encoding. Type it again."
            );
        }
    }

    private static Detection Detect(byte[] bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(Encoding.UTF8, MarkLength: 3),
            [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, MarkLength: 4),
            [0xFF, 0xFE, ..] => new(Encoding.Unicode, MarkLength: 2),
            [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, MarkLength: 2),

            // Without a byte-order mark, UTF-16 is known by the zero byte in each of its ASCII characters.
            [not 0, 0, _, 0, ..] => new(Encoding.Unicode, MarkLength: 0),
            [0, not 0, 0, _, ..] => new(Encoding.BigEndianUnicode, MarkLength: 0),
            _ => new(Encoding: null, MarkLength: 0),
        };

    /// <summary>The encoding that a file's first bytes show, if any, and the length of its byte-order mark.</summary>
    private readonly record struct Detection(Encoding? Encoding, int MarkLength);
}

/// <summary>A file's text as UTF-8, with no byte-order mark.</summary>
/// <param name="AssumedCodePage">Whether the file was read as Windows-1252 because nothing named its encoding.</param>
public readonly record struct DecodedText(ArraySegment<byte> Utf8, bool AssumedCodePage);

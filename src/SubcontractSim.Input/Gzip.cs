using System.IO.Compression;

namespace SubcontractSim.Input;

/// <summary>Unpacks a gzipped file, within the limit on a table's size.</summary>
internal static class Gzip
{
    public const string Extension = ".gz";

    private const int BlockBytes = 65_536;

    // The most zero bytes that a gzip member can end with, which an empty member does.
    private const int MaxZerosInTrailer = 9;

    public static ReadOnlySpan<byte> Signature => [0x1F, 0x8B];

    // GZipStream ends without an error when its input is cut short. So this text is packed as one more member after
    // the file's own, and it comes out only if they are complete.
    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip members\0"u8;

    /// <exception cref="InputException">The file is damaged, or unpacks to more than the limit.</exception>
    public static byte[] Unpack(byte[] packed, Location file)
    {
        // Tapes and some servers pad a file with zeros. Its own trailer may end in zeros too, so each length is tried.
        var withoutZeros = packed.AsSpan().TrimEnd((byte)0).Length;
        for (var length = Math.Min(packed.Length, withoutZeros + MaxZerosInTrailer); length >= withoutZeros; length--)
        {
            if (TryUnpack(packed.AsSpan(0, length), file) is { } bytes)
            {
                return bytes;
            }
        }

        throw new InputException(file, "This gzip file is damaged or cut short. Fetch it or pack it again.");
    }

    /// <returns>Null unless the bytes are whole members, and nothing else.</returns>
    private static byte[]? TryUnpack(ReadOnlySpan<byte> packed, Location file)
    {
        using var source = new GZipStream(WithEndMark(packed), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        try
        {
            CopyWithinLimit(source, unpacked, file);
        }
        catch (InvalidDataException)
        {
            return null;
        }

        var bytes = unpacked.GetBuffer().AsSpan(0, (int)unpacked.Length);
        return bytes.EndsWith(EndMark) ? bytes[..^EndMark.Length].ToArray() : null;
    }

    private static MemoryStream WithEndMark(ReadOnlySpan<byte> packed)
    {
        var members = new MemoryStream(packed.Length + BlockBytes);
        members.Write(packed);
        using (var lastMember = new GZipStream(members, CompressionLevel.Optimal, leaveOpen: true))
        {
            lastMember.Write(EndMark);
        }

        members.Position = 0;
        return members;
    }

    private static void CopyWithinLimit(GZipStream source, MemoryStream unpacked, Location file)
    {
        var block = new byte[BlockBytes];
        for (var count = source.Read(block); count > 0; count = source.Read(block))
        {
            if (unpacked.Length + count > Limits.TableBytes + EndMark.Length)
            {
                throw new InputException(
                    file,
                    $"The file unpacks to over {Wording.Megabytes(Limits.TableBytes)}, which is the limit for a table. "
                        + "Keep only the rows and columns that matter."
                );
            }

            unpacked.Write(block, 0, count);
        }
    }
}

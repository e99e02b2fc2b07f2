using System.IO.Compression;

namespace SubcontractSim.Input;

/// <summary>Unpacks a gzipped file, within the limit on a table's size.</summary>
internal static class Gzip
{
    public const string Extension = ".gz";

    private const int BlockBytes = 65_536;

    public static ReadOnlySpan<byte> Signature => [0x1F, 0x8B];

    // GZipStream ends without an error when its input is cut short. So this text is packed as one more member after
    // the file's own, and it comes out only if they are complete.
    private static ReadOnlySpan<byte> EndMark => "\0end of the gzip members\0"u8;

    /// <exception cref="InputException">The file is damaged, or unpacks to more than the limit.</exception>
    public static byte[] Unpack(byte[] packed, Location file)
    {
        using var source = new GZipStream(WithEndMark(packed), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        try
        {
            CopyWithinLimit(source, unpacked, file);
        }
        catch (InvalidDataException)
        {
            throw Damaged(file);
        }

        var bytes = unpacked.GetBuffer().AsSpan(0, (int)unpacked.Length);
        if (!bytes.EndsWith(EndMark))
        {
            throw Damaged(file);
        }

        return bytes[..^EndMark.Length].ToArray();
    }

    private static MemoryStream WithEndMark(byte[] packed)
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

    private static InputException Damaged(Location file) =>
        new(file, "This gzip file is damaged or cut short. Fetch it or pack it again.");
}

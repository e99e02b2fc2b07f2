namespace SubcontractSim.Cluster;

/// <summary>Puts a briefing together from its parts, which must be added in order.</summary>
internal sealed class BriefingDownload(int totalBytes)
{
    private readonly byte[] _bytes = new byte[totalBytes];

    public int ReceivedBytes { get; private set; }

    public bool IsComplete => ReceivedBytes == _bytes.Length;

    /// <returns>False if the part is not the next one, as when it is a repeat.</returns>
    public bool TryAppend(BriefingPart part)
    {
        if (part.Offset != ReceivedBytes)
        {
            return false;
        }

        part.Bytes.CopyTo(_bytes, part.Offset);
        ReceivedBytes += part.Bytes.Length;
        return true;
    }

    public Briefing ToBriefing() => Briefing.FromBytes(_bytes);
}

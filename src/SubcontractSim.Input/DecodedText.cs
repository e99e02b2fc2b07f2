namespace SubcontractSim.Input;

/// <summary>A file's text as UTF-8, with no byte-order mark.</summary>
/// <param name="AssumedCodePage">Whether the file was read as Windows-1252 because nothing named its encoding.</param>
public readonly record struct DecodedText(ArraySegment<byte> Utf8, bool AssumedCodePage);

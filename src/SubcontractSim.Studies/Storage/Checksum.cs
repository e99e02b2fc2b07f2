using System.Numerics;
using System.Text;

namespace SubcontractSim.Studies.Storage;

/// <summary>A CRC-32C over a sequence of values, which any one flipped bit changes. Part of the format.</summary>
internal readonly record struct Checksum(uint State)
{
    public static Checksum Start => new(uint.MaxValue);

    /// <summary>Signed, so that SQLite keeps it in four bytes.</summary>
    public int Value => unchecked((int)~State);

    public Checksum Add(long value) => new(BitOperations.Crc32C(State, unchecked((ulong)value)));

    /// <summary>SQLite keeps NaN as NULL and -0 as 0, so all NaNs count alike, and so do both zeros.</summary>
    public Checksum Add(double value)
    {
        if (double.IsNaN(value))
        {
            return Add(-1L);
        }

        return Add(value == 0 ? 0L : BitConverter.DoubleToInt64Bits(value));
    }

    public Checksum Add(string? text)
    {
        if (text is null)
        {
            return Add(-1L);
        }

        var bytes = Encoding.UTF8.GetBytes(text);
        var state = Add(bytes.LongLength).State;
        foreach (var next in bytes)
        {
            state = BitOperations.Crc32C(state, next);
        }

        return new Checksum(state);
    }
}

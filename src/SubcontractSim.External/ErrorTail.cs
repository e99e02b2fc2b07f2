using System.Text;

namespace SubcontractSim.External;

/// <summary>Keeps the last bytes of a program's standard error. This class is thread-safe.</summary>
internal sealed class ErrorTail
{
    private const int MaxBytes = 1000;

    private readonly Lock _lock = new();
    private readonly List<byte> _bytes = [];
    private bool _isCut;

    public void Append(ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            _bytes.AddRange(bytes);
            if (_bytes.Count > MaxBytes)
            {
                _bytes.RemoveRange(0, _bytes.Count - MaxBytes);
                _isCut = true;
            }
        }
    }

    /// <summary>The text on one line, with a bar for each line break.</summary>
    public override string ToString()
    {
        lock (_lock)
        {
            var text = Encoding.UTF8.GetString([.. _bytes]);
            var lines = text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            var start = _isCut ? "…" : "";
            return start + string.Join(" | ", lines);
        }
    }
}

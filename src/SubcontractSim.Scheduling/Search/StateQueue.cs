using System.Diagnostics.CodeAnalysis;

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The labels that wait to be extended, grouped by state. A state names a set of remaining jobs by positions among
/// the sorted candidates: first the shortest remaining job, then in rising order the longer jobs that are used.
/// States leave in an order in which a state comes after all that lead to it.
/// </summary>
internal sealed class StateQueue
{
    private const long BytesPerState = 160;
    private const long BytesPerStateEntry = sizeof(int);
    private const long BytesPerLabel = 64;

    private readonly Dictionary<int[], List<Label>> _labels = new(new StateComparer());
    private readonly PriorityQueue<int[], long> _order = new();

    /// <summary>An estimate of the memory held, counted the same way on every machine.</summary>
    public long Bytes { get; private set; }

    public bool IsEmpty => _order.Count == 0;

    public IEnumerable<Label> Labels => _labels.Values.SelectMany(labels => labels);

    public void Add(ReadOnlySpan<int> state, Label label)
    {
        // Looking up by span avoids an array for a state that is already queued.
        var labelsBySpan = _labels.GetAlternateLookup<ReadOnlySpan<int>>();
        if (!labelsBySpan.TryGetValue(state, out var labels))
        {
            var key = state.ToArray();
            labels = new List<Label>(capacity: 1);
            _labels.Add(key, labels);
            _order.Enqueue(key, Priority(key));
            Bytes += StateBytes(key);
        }

        labels.Add(label);
        Bytes += BytesPerLabel;
    }

    public bool TryTake([NotNullWhen(true)] out int[]? state, [NotNullWhen(true)] out List<Label>? labels)
    {
        labels = null;
        if (!_order.TryDequeue(out state, out _) || !_labels.Remove(state, out labels))
        {
            return false;
        }

        Bytes -= StateBytes(state) + (BytesPerLabel * labels.Count);
        return true;
    }

    // States are ordered by their shortest remaining job, and then by their number of used jobs. Running a job either
    // moves the shortest remaining job on, or keeps it and adds a used job. So a state sorts after every state that
    // leads to it.
    private static long Priority(int[] state) => ((long)state[0] << 32) + state.Length;

    private static long StateBytes(int[] state) => BytesPerState + (BytesPerStateEntry * state.Length);
}

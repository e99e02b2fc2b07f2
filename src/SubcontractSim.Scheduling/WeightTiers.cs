namespace SubcontractSim.Scheduling;

/// <summary>The greatest weights seen so far, in tiers of equal size from the heaviest down.</summary>
internal sealed class WeightTiers(int size, int tiers)
{
    // Each tier is a min-heap in its own stretch. Empty places hold 0.
    private readonly double[] _weights = new double[size * tiers];

    /// <summary>Half the first tier's weights, plus a quarter of the second's, and so on.</summary>
    public double Sum { get; private set; }

    /// <returns>Whether the weight was great enough to be kept.</returns>
    public bool Add(double weight)
    {
        if (weight <= _weights[^size])
        {
            return false;
        }

        var (gain, share) = (0.0, 0.5);
        for (var first = 0; first < _weights.Length && weight > 0; first += size, share /= 2)
        {
            var lightest = _weights[first];
            if (weight > lightest)
            {
                ReplaceLightest(_weights.AsSpan(first, size), weight);
                gain += (weight - lightest) * share;
                weight = lightest;
            }
        }

        Sum += gain;
        return true;
    }

    private static void ReplaceLightest(Span<double> heap, double weight)
    {
        var at = 0;
        for (var child = 1; child < heap.Length; at = child, child = (2 * at) + 1)
        {
            if (child + 1 < heap.Length && heap[child + 1] < heap[child])
            {
                child++;
            }

            if (heap[child] >= weight)
            {
                break;
            }

            heap[at] = heap[child];
        }

        heap[at] = weight;
    }
}

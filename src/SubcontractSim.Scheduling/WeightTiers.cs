namespace SubcontractSim.Scheduling;

/// <summary>The greatest weights seen so far, in tiers of equal size from the heaviest down.</summary>
internal sealed class WeightTiers(int tierSize, int tiers)
{
    // The tiers lie one after another. Each is a min-heap, so its lightest weight comes first. Empty places hold 0.
    private readonly double[] _weights = new double[tierSize * tiers];

    /// <summary>Half the first tier's weights, plus a quarter of the second's, and so on.</summary>
    public double Sum { get; private set; }

    public bool WouldKeep(double weight) => weight > _weights[^tierSize];

    /// <summary>Offers a weight to one tier, without changing <see cref="Sum"/>.</summary>
    /// <returns>The weight that moves down: the tier's lightest, or the given one if that is no heavier.</returns>
    public double PassThrough(int tier, double weight)
    {
        var lightest = _weights[tier * tierSize];
        if (weight <= lightest)
        {
            return weight;
        }

        ReplaceLightest(_weights.AsSpan(tier * tierSize, tierSize), weight);
        return lightest;
    }

    /// <returns>Whether the weight was great enough to be kept.</returns>
    public bool TryAdd(double weight)
    {
        if (!WouldKeep(weight))
        {
            return false;
        }

        Sum += tierSize == 1 ? InsertIntoList(weight) : InsertIntoHeaps(weight);
        return true;
    }

    /// <summary>With one weight in each tier, the tiers are a list in falling order.</summary>
    /// <returns>What the sum gains.</returns>
    private double InsertIntoList(double weight)
    {
        var list = _weights;
        var tier = 0;
        var tierShare = 0.5;
        while (list[tier] >= weight)
        {
            tier++;
            tierShare /= 2;
        }

        var entering = weight;
        var gain = 0.0;
        for (; tier < list.Length && entering > 0; tier++)
        {
            var displaced = list[tier];
            list[tier] = entering;
            gain += (entering - displaced) * tierShare;
            entering = displaced;
            tierShare /= 2;
        }

        return gain;
    }

    /// <summary>A weight that enters a tier displaces the tier's lightest, which moves down to the next tier.</summary>
    /// <returns>What the sum gains.</returns>
    private double InsertIntoHeaps(double weight)
    {
        var entering = weight;
        var gain = 0.0;
        var tierShare = 0.5;
        for (var tier = 0; tier < tiers && entering > 0; tier++)
        {
            var displaced = PassThrough(tier, entering);
            gain += (entering - displaced) * tierShare;
            entering = displaced;
            tierShare /= 2;
        }

        return gain;
    }

    /// <summary>Puts a weight in place of the root of a min-heap, and sifts it down.</summary>
    private static void ReplaceLightest(Span<double> heap, double weight)
    {
        var parent = 0;
        var child = 1;
        while (child < heap.Length)
        {
            var sibling = child + 1;
            if (sibling < heap.Length && heap[sibling] < heap[child])
            {
                child = sibling;
            }

            if (heap[child] >= weight)
            {
                break;
            }

            heap[parent] = heap[child];
            parent = child;
            child = (2 * parent) + 1;
        }

        heap[parent] = weight;
    }
}

namespace SubcontractSim.Scenarios;

/// <summary>Sorts uniform draws in linear time, since a draw's value nearly gives its place in the order.</summary>
internal static class UniformSort
{
    /// <param name="draws">Each from 0 to below 1.</param>
    /// <returns>The draws' indexes, from that of the least to that of the greatest.</returns>
    public static int[] Order(double[] draws)
    {
        var order = OrderByBucket(draws);
        for (var next = 1; next < order.Length; next++)
        {
            var index = order[next];
            var place = next;
            while (place > 0 && draws[order[place - 1]] > draws[index])
            {
                order[place] = order[place - 1];
                place--;
            }

            order[place] = index;
            if (place > 0 && draws[order[place - 1]] == draws[index])
            {
                return OrderWithTies(draws);
            }
        }

        return order;
    }

    /// <summary>There are as many buckets as draws, so few draws share one.</summary>
    private static int[] OrderByBucket(double[] draws)
    {
        // Rounding can put a draw in one more bucket, after the last.
        var bucketEnds = new int[draws.Length + 1];
        foreach (var draw in draws)
        {
            bucketEnds[(int)(draw * draws.Length)]++;
        }

        for (var bucket = 1; bucket < bucketEnds.Length; bucket++)
        {
            bucketEnds[bucket] += bucketEnds[bucket - 1];
        }

        var order = new int[draws.Length];
        for (var index = 0; index < draws.Length; index++)
        {
            var bucket = (int)(draws[index] * draws.Length);
            bucketEnds[bucket]--;
            order[bucketEnds[bucket]] = index;
        }

        return order;
    }

    /// <summary>
    /// Sorts draws that include a tie, as about 1 in 10,000 markets of a million agents do. The way that ties are
    /// broken decides the queue that a seed gives, so it must never change.
    /// </summary>
    private static int[] OrderWithTies(double[] draws)
    {
        int[] order = [.. Enumerable.Range(0, draws.Length)];
        Array.Sort(keys: [.. draws], items: order);
        return order;
    }
}

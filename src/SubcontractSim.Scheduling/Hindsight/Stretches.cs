namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>Cuts time wherever no order spans it. The stretches between those cuts are independent.</summary>
internal static class Stretches
{
    /// <summary>The prospects of each stretch, by arrival. An order that cannot pay for a piece has none.</summary>
    /// <remarks>Each prospect gets the given lead as its <see cref="Prospect.Lead"/>.</remarks>
    /// <returns>Parts of one buffer, each valid until the next is asked for.</returns>
    public static IEnumerable<ArraySegment<Prospect>> Split(TimedJob[] jobs, ProcessorTerms terms, double lead = 0)
    {
        var prospects = GC.AllocateUninitializedArray<Prospect>(jobs.Length);
        var count = 0;
        var origin = 0.0;
        var latestEnd = 0.0;
        foreach (var (arrival, job) in jobs)
        {
            var length = job.Duration - terms.Setup;
            var gain = terms.Gain(job.Weight, terms.Share * length);
            if (length <= 0 || gain <= 0)
            {
                continue;
            }

            if (count > 0 && arrival - origin - lead >= latestEnd)
            {
                yield return new(prospects, 0, count);
                count = 0;
            }

            if (count == 0)
            {
                origin = arrival;
                latestEnd = 0;
            }

            // A set-up delays every start alike, so it only moves the origin.
            var start = arrival - origin;
            var end = AddRoundingUp(start, length);
            prospects[count] = new Prospect(start, end, terms.Speed * terms.NetWeight(job.Weight), gain)
            {
                Lead = lead,
            };
            count++;
            latestEnd = Math.Max(latestEnd, end);
        }

        if (count > 0)
        {
            yield return new(prospects, 0, count);
        }
    }

    // A short order late in a long stretch must not lose time to rounding.
    private static double AddRoundingUp(double start, double length)
    {
        var end = start + length;
        return end - start < length ? Math.BitIncrement(end) : end;
    }
}

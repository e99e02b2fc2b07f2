using OxyPlot;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Reports.Charts.OfRuns;

/// <summary>
/// Weight as a step function of time. Steps come in order of time, and each has the height Y up to the time X.
/// </summary>
internal static class WeightSteps
{
    /// <summary>The weight that a schedule is earning, summed over the processors. Its area is the savings.</summary>
    /// <param name="weighted">Has the agents' own weights, and not their bids.</param>
    public static List<DataPoint> Earnings(IReadOnlyList<Piece> pieces, Instance weighted)
    {
        // Processors are numbered from 1.
        var weightOnProcessor = new double[weighted.Processors + 1];
        var height = 0.0;
        var steps = new List<DataPoint>();

        // Walks back in time. Each piece takes over from what follows it, and so does each set-up, at a weight of 0.
        var work = pieces.Select(piece =>
            (Until: piece.End, piece.Processor, Weight: weighted.Jobs[piece.Job].Weight * piece.Speed)
        );
        var setups = pieces
            .Where(piece => piece.Setup > 0)
            .Select(piece => (Until: piece.Start, piece.Processor, Weight: 0.0));
        foreach (var (until, processor, weight) in work.Concat(setups).OrderByDescending(span => span.Until))
        {
            height = height - weightOnProcessor[processor] + weight;
            weightOnProcessor[processor] = weight;
            steps.Add(new DataPoint(until, height));
        }

        steps.Reverse();
        return steps;
    }

    /// <summary>
    /// At each time, the sum of the greatest weights among the jobs at least that long, one for each processor.
    /// Its area is <see cref="Bounds.Envelope"/>.
    /// </summary>
    public static List<DataPoint> Envelope(Instance instance)
    {
        // The greatest weights so far, with the least of them first in the queue. An idle processor counts as 0.
        var greatestWeights = new PriorityQueue<double, double>();
        for (var processor = 0; processor < instance.Processors; processor++)
        {
            greatestWeights.Enqueue(0, priority: 0);
        }

        var jobs = instance.Jobs.ToArray();
        Array.Sort(jobs, LongestThenHeaviest);

        var height = 0.0;
        var steps = new List<DataPoint>();
        foreach (var job in jobs)
        {
            var leastWeight = greatestWeights.Peek();
            if (job.Weight <= leastWeight)
            {
                continue;
            }

            greatestWeights.DequeueEnqueue(job.Weight, priority: job.Weight);
            height += job.Weight - leastWeight;
            steps.Add(new DataPoint(job.Duration, height * instance.Terms.Speed));
        }

        steps.Reverse();
        return steps;
    }

    private static int LongestThenHeaviest(Job first, Job second)
    {
        var byDuration = second.Duration.CompareTo(first.Duration);
        return byDuration != 0 ? byDuration : second.Weight.CompareTo(first.Weight);
    }
}

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The equal-weights rule. An optimum that runs a job also runs, before it, every unfinished shorter job of the same
/// weight. In a long row of such jobs, each job adds half as much to the payoff as the next longer job. So the searches
/// drop the shortest jobs, whose payments cancel the delay that they cause to within rounding. Their speedups are real,
/// however, so this class puts those jobs back.
/// </summary>
internal static class EqualWeights
{
    /// <summary>
    /// The schedule with those jobs put back, each before the first job of its weight that is longer.
    /// </summary>
    public static Schedule RestoreDroppedJobs(Schedule schedule)
    {
        var instance = schedule.Instance;
        if (instance.Terms is not { Setup: 0, PieceCost: 0 })
        {
            // The rule rests on pieces that cost nothing but their time.
            return schedule;
        }

        var dropped = DroppedJobs(schedule);
        if (dropped.Length == 0)
        {
            return schedule;
        }

        var waiting = DealToProcessors(dropped, schedule);
        var builder = new ScheduleBuilder(instance);
        foreach (var piece in schedule.Pieces)
        {
            var scheduled = new Candidate(piece.Job, instance.Jobs[piece.Job].Duration, NetWeight(piece, instance));
            var processorIndex = piece.Processor - 1;
            if (waiting.TryGetValue(new QueueKey(piece.Processor, scheduled.Weight), out var queue))
            {
                while (queue.Count > 0 && queue.Peek().CompareTo(scheduled) < 0)
                {
                    var restored = queue.Dequeue();
                    builder.Append(restored.JobIndex, processorIndex);
                }
            }

            builder.Append(piece.Job, processorIndex);
        }

        // A search that was cut short may run a job that is not worth its delay. Adding more jobs of that weight
        // would lower the payoff, so the schedule then stays as it was.
        var completed = builder.Build();
        var keepsPayoff = completed.Profit >= schedule.Profit * (1 - Tolerance.Rounding);
        return keepsPayoff ? completed : schedule;
    }

    /// <summary>The jobs that have no piece but weigh the same as some job that has a piece, shortest first.</summary>
    private static Candidate[] DroppedJobs(Schedule schedule)
    {
        var instance = schedule.Instance;
        var hasPiece = new bool[instance.Jobs.Count];
        var scheduledWeights = new HashSet<double>(schedule.Pieces.Count);
        foreach (var piece in schedule.Pieces)
        {
            hasPiece[piece.Job] = true;
            scheduledWeights.Add(NetWeight(piece, instance));
        }

        return Array.FindAll(instance.Sorted, job => scheduledWeights.Contains(job.Weight) && !hasPiece[job.JobIndex]);
    }

    /// <summary>Deals jobs in turn to the processors that run their weight.</summary>
    private static Dictionary<QueueKey, Queue<Candidate>> DealToProcessors(Candidate[] dropped, Schedule schedule)
    {
        var processorsByWeight = schedule.Pieces.ToLookup(
            piece => NetWeight(piece, schedule.Instance),
            piece => piece.Processor
        );
        var waiting = new Dictionary<QueueKey, Queue<Candidate>>();
        foreach (var jobsOfOneWeight in dropped.GroupBy(job => job.Weight))
        {
            var weight = jobsOfOneWeight.Key;
            var queues = new List<Queue<Candidate>>();
            foreach (var processor in processorsByWeight[weight].Distinct())
            {
                var queue = new Queue<Candidate>();
                waiting[new QueueKey(processor, weight)] = queue;
                queues.Add(queue);
            }

            foreach (var (turn, job) in jobsOfOneWeight.Index())
            {
                queues[turn % queues.Count].Enqueue(job);
            }
        }

        return waiting;
    }

    private static double NetWeight(Piece piece, Instance instance) =>
        instance.Terms.NetWeight(instance.Jobs[piece.Job].Weight);

    /// <summary>Dropped jobs wait in one queue for each processor and weight.</summary>
    private readonly record struct QueueKey(int Processor, double Weight);
}

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The equal-weights rule. An optimum that runs a job also runs every unfinished shorter job of the same weight before
/// it. Each such job halves the gain of the one before, so the searches drop those at the front of a long row. Their
/// payments and the delay that they cause cancel to within rounding, but their speedups are real.
/// </summary>
internal static class EqualWeights
{
    /// <summary>
    /// The schedule with those jobs put back, each before the first job of its weight that is longer.
    /// </summary>
    public static Schedule Complete(Schedule schedule)
    {
        var instance = schedule.Instance;
        var leftOut = LeftOut(schedule);
        if (leftOut.Length == 0)
        {
            return schedule;
        }

        var waiting = Deal(leftOut, schedule);
        var builder = new ScheduleBuilder(instance);
        foreach (var piece in schedule.Pieces)
        {
            var job = instance.Jobs[piece.Job];
            var next = new Candidate(piece.Job, job.Duration, job.Weight);
            var queue = waiting.GetValueOrDefault((piece.Processor, job.Weight));
            while (queue?.Count > 0 && queue.Peek().CompareTo(next) < 0)
            {
                builder.Append(queue.Dequeue().Job, piece.Processor - 1);
            }

            builder.Append(piece.Job, piece.Processor - 1);
        }

        // A search that was cut short may run a job that is not worth its delay, and more of its weight would lose.
        var completed = builder.Build();
        return completed.Payoff >= schedule.Payoff * (1 - Tolerance.Rounding) ? completed : schedule;
    }

    /// <summary>The jobs without a piece that have the weight of one with a piece, shortest first.</summary>
    private static Candidate[] LeftOut(Schedule schedule)
    {
        var jobs = schedule.Instance.Jobs;
        var (hasPiece, weights) = (new bool[jobs.Count], new HashSet<double>(schedule.Pieces.Count));
        foreach (var piece in schedule.Pieces)
        {
            hasPiece[piece.Job] = true;
            weights.Add(jobs[piece.Job].Weight);
        }

        return Array.FindAll(schedule.Instance.Sorted, job => weights.Contains(job.Weight) && !hasPiece[job.Job]);
    }

    /// <summary>Deals jobs in turn to the processors that run their weight.</summary>
    private static Dictionary<(int Processor, double Weight), Queue<Candidate>> Deal(
        Candidate[] leftOut,
        Schedule schedule
    )
    {
        var processors = schedule.Pieces.ToLookup(
            piece => schedule.Instance.Jobs[piece.Job].Weight,
            piece => piece.Processor
        );
        var waiting = new Dictionary<(int, double), Queue<Candidate>>();
        foreach (var jobs in leftOut.GroupBy(job => job.Weight))
        {
            var queues = processors[jobs.Key]
                .Distinct()
                .Select(processor => waiting[(processor, jobs.Key)] = new())
                .ToList();
            foreach (var (turn, job) in jobs.Index())
            {
                queues[turn % queues.Count].Enqueue(job);
            }
        }

        return waiting;
    }
}

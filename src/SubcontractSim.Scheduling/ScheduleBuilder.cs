namespace SubcontractSim.Scheduling;

/// <summary>Builds a synchronized schedule, in which both parts of each job end together.</summary>
internal sealed class ScheduleBuilder(Instance instance)
{
    private readonly double[] _freeAt = new double[instance.Processors];
    private readonly List<Piece> _pieces = [];

    /// <summary>The schedule in which each processor runs one of these sequences.</summary>
    public static Schedule FromSequences(Instance instance, params IEnumerable<IEnumerable<Candidate>> sequences)
    {
        var builder = new ScheduleBuilder(instance);
        foreach (var (processor, sequence) in sequences.Index())
        {
            foreach (var candidate in sequence)
            {
                builder.Append(candidate.JobIndex, processor);
            }
        }

        return builder.Build();
    }

    /// <summary>The schedule in which each of these jobs in turn goes to the processor that is free first.</summary>
    public static Schedule FromList(Instance instance, int[] jobs)
    {
        var builder = new ScheduleBuilder(instance);
        if (instance.Processors > 1)
        {
            builder.AppendToFirstFree(jobs);
            return builder.Build();
        }

        foreach (var job in jobs)
        {
            builder.Append(job, processor: 0);
        }

        return builder.Build();
    }

    /// <summary>
    /// Runs a job next on a processor, counted from 0. A job that has finished by then, or would not pay for its piece,
    /// gets nothing. A running job that comes first goes on with its piece, which is paid for.
    /// </summary>
    /// <returns>When the processor is free again.</returns>
    public double Append(int job, int processor)
    {
        var terms = instance.Terms;
        var duration = instance.JobSpan[job].Duration;
        var inHand = instance.Situation?.Jobs[job];
        var goesOn = inHand?.RunningOn is not null && _freeAt[processor] == 0;
        var start = goesOn ? inHand!.Value.SetupLeft : _freeAt[processor] + terms.Setup;
        var end = ((terms.Speed * start) + duration) / (1 + terms.Speed);
        var piece = new Piece(job, processor + 1, start, end) { Speed = terms.Speed };

        // In the paper's model a job of weight 0 is served too.
        var pays =
            goesOn || terms.IsIdeal || terms.Gain(instance.JobSpan[job].Weight, piece.Speedup) > instance.TieMargin;

        // Rounding alone can put the end after the start.
        var isUnfinished = duration > start && end > start;
        if (isUnfinished && pays)
        {
            _pieces.Add(piece);
            _freeAt[processor] = end;
        }
        else if (instance.Reasons is { } reasons)
        {
            reasons[job] = Reason.ForNoPiece(terms, instance.JobSpan[job].Weight, isUnfinished ? piece.Speedup : 0);
        }

        return _freeAt[processor];
    }

    /// <summary>The builder must not be used afterwards.</summary>
    public Schedule Build() => Schedule.Owning(instance, _pieces);

    private void AppendToFirstFree(int[] jobs)
    {
        // The lowest number breaks a tie.
        var processors = new PriorityQueue<int, (double FreeAt, int Processor)>(instance.Processors);
        for (var processor = 0; processor < instance.Processors; processor++)
        {
            processors.Enqueue(processor, (0, processor));
        }

        foreach (var job in jobs)
        {
            var processor = processors.Peek();
            var freeAt = Append(job, processor);
            processors.DequeueEnqueue(processor, (freeAt, processor));
        }
    }
}

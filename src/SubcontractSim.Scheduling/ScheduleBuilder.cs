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

    /// <summary>Runs a job next on a processor, counted from 0. A job that has finished by then gets nothing.</summary>
    /// <returns>When the processor is free again.</returns>
    public double Append(int job, int processor)
    {
        var start = _freeAt[processor];
        var end = (start + instance.Jobs[job].Duration) / 2;
        if (end > start)
        {
            _pieces.Add(new Piece(job, processor + 1, start, end));
            _freeAt[processor] = end;
        }

        return _freeAt[processor];
    }

    public Schedule Build() => new(instance, _pieces);
}

using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// A synchronized schedule as one sequence for each processor. Unlike a <see cref="Schedule"/> it needs no instance, so
/// its jobs may have weights that are only supposed. They are gross weights, as an agent would state them.
/// </summary>
internal sealed class Lineup
{
    private readonly Candidate[][] _sequences;
    private readonly PieceModel _model;

    /// <summary>Jobs that have finished before their turn are left out.</summary>
    public Lineup(IEnumerable<Candidate[]> sequences, ProcessorTerms terms)
    {
        Terms = terms;
        _model = new PieceModel(terms);
        var kept = new List<Candidate[]>();
        foreach (var sequence in sequences)
        {
            var running = new List<Candidate>(sequence.Length);
            var time = 0.0;
            foreach (var job in sequence)
            {
                if (_model.WorkLeft(job, time) > 0)
                {
                    running.Add(job);
                    Profit += terms.Gain(job.Weight, SpeedupAt(time, job));
                    time = _model.End(job, time);
                }
            }

            kept.Add([.. running]);
        }

        _sequences = [.. kept];
    }

    public ProcessorTerms Terms { get; }

    public double Profit { get; }

    public IReadOnlyList<Candidate[]> Sequences => _sequences;

    /// <summary>A schedule's sequences, with each job index looked up in a list.</summary>
    public static Lineup FromSchedule(Schedule schedule, IReadOnlyList<Candidate> jobs)
    {
        var byProcessor = schedule.Pieces.ToLookup(piece => piece.Processor, piece => jobs[piece.Job]);
        return new Lineup(
            Enumerable.Range(1, schedule.Instance.Processors).Select(number => byProcessor[number].ToArray()),
            schedule.Instance.Terms
        );
    }

    public Lineup Where(Predicate<Candidate> isKept) =>
        new(_sequences.Select(sequence => Array.FindAll(sequence, isKept)), Terms);

    public Lineup Without(int jobIndex) => Where(job => job.JobIndex != jobIndex);

    public Lineup With(Candidate job, Cut cut)
    {
        Candidate[][] sequences = [.. _sequences];
        var sequence = sequences[cut.Processor];
        sequences[cut.Processor] = [.. sequence[..cut.Position], job, .. sequence[cut.Position..]];
        return new Lineup(sequences, Terms);
    }

    /// <summary>A job's speedup, which is 0 if it does not run.</summary>
    public double SpeedupOf(int jobIndex)
    {
        foreach (var sequence in _sequences)
        {
            var time = 0.0;
            foreach (var job in sequence)
            {
                if (job.JobIndex == jobIndex)
                {
                    return SpeedupAt(time, job);
                }

                time = _model.End(job, time);
            }
        }

        return 0;
    }

    /// <summary>Every place at which a job could be put.</summary>
    public Cut[] Cuts()
    {
        var cuts = new List<Cut>(_sequences.Sum(sequence => sequence.Length + 1));
        foreach (var (processor, sequence) in _sequences.Index())
        {
            var prices = new double[sequence.Length + 1];
            for (var i = sequence.Length - 1; i >= 0; i--)
            {
                prices[i] = _model.Share * (Terms.NetWeight(sequence[i].Weight) + prices[i + 1]);
            }

            var time = 0.0;
            for (var i = 0; i < sequence.Length; i++)
            {
                cuts.Add(new Cut(processor, i, time, prices[i]));
                time = _model.End(sequence[i], time);
            }

            cuts.Add(new Cut(processor, sequence.Length, time, Price: 0));
        }

        return [.. cuts];
    }

    private double SpeedupAt(double time, Candidate job) => _model.Share * _model.WorkLeft(job, time);
}

/// <summary>A place in a lineup, with its time and its price of delay. Processors and positions count from 0.</summary>
internal readonly record struct Cut(int Processor, int Position, double Time, double Price);

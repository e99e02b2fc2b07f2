namespace SubcontractSim.Scheduling.Search.Subsets;

/// <summary>The most that one processor earns from a set of jobs, and a sequence that does so.</summary>
internal readonly record struct SubsetOptimum(double Payoff, IEnumerable<Candidate> Sequence);

/// <summary>
/// Solves every subset of a few jobs on one processor, under any terms. Sequences of the same jobs can take the same
/// continuations, so the hull rule applies. A set of jobs is an integer whose bit i stands for job i.
/// </summary>
internal sealed class SubsetProgram(Candidate[] jobs, PieceModel model, double tieMargin = 0)
{
    private const int WorkPerSet = 20;
    private const int WorkPerLabel = 25;

    // By set: the hull of the sequences that run exactly those jobs.
    private readonly Ending[][] _endings = new Ending[1 << jobs.Length][];
    private readonly List<Step> _steps = [];
    private readonly List<Label> _labels = [];

    /// <returns>The optimum of each set, or null if the effort ran out.</returns>
    public SubsetOptimum[]? Solve(Effort effort)
    {
        var optima = new SubsetOptimum[_endings.Length];
        optima[0] = new SubsetOptimum(0, []);
        _endings[0] = [new Ending(Time: 0, Payoff: 0, Step: Step.Start.Previous)];
        for (var set = 1; set < optima.Length; set++)
        {
            if (effort.IsSpent)
            {
                return null;
            }

            CollectLabels(set);
            effort.Spend(WorkPerSet + (WorkPerLabel * _labels.Count));
            _endings[set] = KeepHull();
            optima[set] = Optimum(set, optima);
        }

        return optima;
    }

    private void CollectLabels(int set)
    {
        _labels.Clear();
        for (var rest = set; rest != 0; rest &= rest - 1)
        {
            var last = int.TrailingZeroCount(rest);
            foreach (var before in _endings[set ^ (1 << last)])
            {
                var gain = model.Gain(jobs[last], before.Time);
                if (gain > tieMargin)
                {
                    var end = model.End(jobs[last], before.Time);
                    var step = new Step(last, before.Step);
                    _labels.Add(new Label(end, before.Payoff + gain, PriceRange.Any, step, StepsSinceReset: 0));
                }
            }
        }
    }

    private Ending[] KeepHull()
    {
        if (_labels.Count == 0)
        {
            return [];
        }

        UpperHull.Prune(_labels, margin: 0);
        var endings = new Ending[_labels.Count];
        for (var i = 0; i < endings.Length; i++)
        {
            endings[i] = new Ending(_labels[i].Time, _labels[i].Payoff, _steps.Count);
            _steps.Add(_labels[i].Step);
        }

        return endings;
    }

    /// <summary>Either all the jobs run, and the hull's last label earns most, or some job is left out.</summary>
    private SubsetOptimum Optimum(int set, SubsetOptimum[] optima)
    {
        var best = optima[0];
        for (var rest = set; rest != 0; rest &= rest - 1)
        {
            var smaller = optima[set ^ (rest & -rest)];
            if (smaller.Payoff > best.Payoff + tieMargin)
            {
                best = smaller;
            }
        }

        if (_endings[set] is [.., var last] && last.Payoff > best.Payoff + tieMargin)
        {
            return new SubsetOptimum(last.Payoff, Backwards(last.Step).Reverse());
        }

        return best;
    }

    private IEnumerable<Candidate> Backwards(int lastStep)
    {
        for (var step = lastStep; step != Step.Start.Previous; step = _steps[step].Previous)
        {
            yield return jobs[_steps[step].Position];
        }
    }

    /// <summary>When a sequence ends, what it has earned, and the index of its last step.</summary>
    private readonly record struct Ending(double Time, double Payoff, int Step);
}

namespace SubcontractSim.Scheduling.WhatIf;

/// <summary>
/// A job's speedup as a step function of its weight. Each lineup's profit is a line in that weight, whose slope is the
/// speedup, and the optimum is their upper envelope. A solve where two known lines cross finds any line between them.
/// </summary>
internal sealed class SpeedupCurve(WhatIfSolver solver, Candidate job, CancellationToken cancellation)
{
    private readonly List<SpeedupStep> _steps = [];

    public IReadOnlyList<SpeedupStep> Steps => _steps;

    public bool IsProved { get; private set; } = true;

    /// <summary>The optimum just above the entry weight.</summary>
    public Lineup? FirstLineup { get; private set; }

    /// <summary>Finds the steps from the entry up to a weight at which the job runs first.</summary>
    public void Trace(Entry entry, double topWeight)
    {
        var left = LineOf(entry.Opening.With(job with { Weight = entry.Weight }), entry.Weight);
        var from = entry.Weight;
        var pending = new Stack<Line>([SolveAt(topWeight)]);
        while (pending.TryPeek(out var right))
        {
            if (!IsSteeper(right, left))
            {
                pending.Pop();
                continue;
            }

            var crossing = (left.OthersProfit - right.OthersProfit) / (right.Speedup - left.Speedup);
            crossing = Math.Clamp(crossing, from, topWeight);
            var middle = SolveAt(crossing);
            var isBetween = IsSteeper(middle, left) && IsSteeper(right, middle);
            if (isBetween && Beats(middle, left, crossing))
            {
                pending.Push(middle);
                continue;
            }

            // If the next line already matches this line at this line's first weight, this line is optimal only at a
            // tie.
            if (Beats(left, right, from))
            {
                AddStep(from, left);
                from = crossing;
            }

            left = pending.Pop();
        }

        AddStep(from, left);
    }

    private static bool IsSteeper(Line line, Line other) => line.Speedup > other.Speedup * (1 + Tolerance.Served);

    private static bool Beats(Line line, Line other, double weight) =>
        line.ProfitAt(weight) > other.ProfitAt(weight) * (1 + Tolerance.Rounding);

    private void AddStep(double from, Line line)
    {
        FirstLineup ??= line.Lineup;
        _steps.Add(new SpeedupStep(from, line.Speedup));
    }

    private Line SolveAt(double weight)
    {
        var answer = solver.With(job with { Weight = weight }, cancellation);
        IsProved &= answer.IsProved;
        return LineOf(answer.Lineup, weight);
    }

    private Line LineOf(Lineup lineup, double weight)
    {
        var speedup = lineup.SpeedupOf(job.JobIndex);
        return new Line(lineup, lineup.Profit - (weight * speedup), speedup);
    }

    private sealed record Line(Lineup Lineup, double OthersProfit, double Speedup)
    {
        public double ProfitAt(double weight) => OthersProfit + (weight * Speedup);
    }
}

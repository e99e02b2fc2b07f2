using SubcontractSim.Scheduling;
using static System.FormattableString;

namespace SubcontractSim.Market;

/// <summary>
/// The subcontractor's record of one round. Entries are filed by agent, so the order in which messages come in makes
/// no difference, and a repeated one counts once.
/// </summary>
internal sealed class Ledger(int agents, int processors)
{
    private readonly Job[] _jobs = new Job[agents];
    private readonly Settlement[] _settlements = new Settlement[agents];
    private readonly Stage[] _stages = new Stage[agents];
    private readonly Piece?[] _pieces = new Piece?[agents];
    private Solution? _solution;
    private int _submitted;
    private int _reported;

    private enum Stage : byte
    {
        Expected,
        Submitted,
        Reported,
    }

    public bool AllSubmitted => _submitted == agents;

    public bool AllReported => _reported == agents;

    /// <returns>Whether this is the agent's first submission.</returns>
    public bool Submit(int agent, Job job)
    {
        if (_stages[agent] != Stage.Expected)
        {
            return false;
        }

        (_jobs[agent], _stages[agent]) = (job, Stage.Submitted);
        _submitted++;
        return true;
    }

    public Instance ToInstance() => new(_jobs, processors);

    public void Award(Solution solution)
    {
        _solution = solution;
        foreach (var piece in solution.Schedule.Pieces)
        {
            _pieces[piece.Job] = piece;
        }
    }

    public Piece? PieceOf(int agent) => _pieces[agent];

    /// <returns>Whether this is the agent's first report.</returns>
    public bool Report(int agent, Settlement settlement)
    {
        if (_stages[agent] != Stage.Submitted)
        {
            return false;
        }

        (_settlements[agent], _stages[agent]) = (settlement, Stage.Reported);
        _reported++;
        return true;
    }

    /// <summary>Names the agents that the round is waiting for.</summary>
    public string DescribeSilence()
    {
        var (stage, awaited) = AllSubmitted ? (Stage.Submitted, "report") : (Stage.Expected, "submission");
        var silent = _stages.AsSpan().Count(stage);
        var others = silent > 1 ? $" and {silent - 1} more" : "";
        return $"No {awaited} came from agent {Array.IndexOf(_stages, stage) + 1}{others}.";
    }

    /// <exception cref="RoundFailedException">The agents' payments and the payoff disagree.</exception>
    public Outcome Close()
    {
        var solution = _solution ?? throw new InvalidOperationException("No schedule has been awarded.");
        var paid = 0.0;
        foreach (ref var settlement in _settlements.AsSpan())
        {
            paid += settlement.Payment;
        }

        return Math.Abs(paid - solution.Payoff) <= Tolerance.Optimal * solution.Payoff
            ? new Outcome(solution, _settlements)
            : throw new RoundFailedException(
                Invariant($"The agents report paying {paid}, but the payoff is {solution.Payoff}.")
            );
    }
}

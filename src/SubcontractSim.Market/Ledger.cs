using SubcontractSim.Scheduling;
using static System.FormattableString;

namespace SubcontractSim.Market;

/// <summary>
/// The subcontractor's record of one round. Entries are filed by agent, so the order in which messages come in makes
/// no difference, and a repeated one counts once.
/// </summary>
internal sealed class Ledger(int agents, int processors)
{
    /// <summary>The share of the payoff by which rounding may make the sum of the payments differ from it.</summary>
    private const double PaymentTolerance = 1e-9;

    private readonly Job[] _jobs = new Job[agents];
    private readonly Settlement[] _settlements = new Settlement[agents];
    private readonly Stage[] _stages = new Stage[agents];
    private readonly Piece?[] _pieces = new Piece?[agents];
    private Solution? _solution;
    private int _submissionCount;
    private int _reportCount;

    private enum Stage : byte
    {
        Expected,
        Submitted,
        Reported,
    }

    public bool AllSubmitted => _submissionCount == agents;

    public bool AllReported => _reportCount == agents;

    /// <returns>Whether this is the agent's first submission.</returns>
    public bool RecordSubmission(int agent, Job job)
    {
        if (_stages[agent] != Stage.Expected)
        {
            return false;
        }

        _jobs[agent] = job;
        _stages[agent] = Stage.Submitted;
        _submissionCount++;
        return true;
    }

    public Instance ToInstance() => new(_jobs, processors);

    public void RecordSolution(Solution solution)
    {
        _solution = solution;
        foreach (var piece in solution.Schedule.Pieces)
        {
            _pieces[piece.Job] = piece;
        }
    }

    public Piece? PieceOf(int agent) => _pieces[agent];

    /// <returns>Whether this is the agent's first report.</returns>
    public bool RecordReport(int agent, Settlement settlement)
    {
        if (_stages[agent] != Stage.Submitted)
        {
            return false;
        }

        _settlements[agent] = settlement;
        _stages[agent] = Stage.Reported;
        _reportCount++;
        return true;
    }

    /// <summary>Names the agents that the round is waiting for.</summary>
    public string DescribeSilentAgents()
    {
        if (AllSubmitted)
        {
            return $"No report came from {NameAgentsAt(Stage.Submitted)}.";
        }

        return $"No submission came from {NameAgentsAt(Stage.Expected)}.";
    }

    /// <exception cref="RoundFailedException">The agents' payments and the payoff disagree.</exception>
    public Outcome ToOutcome()
    {
        if (_solution is null)
        {
            throw new InvalidOperationException("No schedule has been awarded.");
        }

        var paid = SumPayments();
        var payoff = _solution.Payoff;
        var paymentsMatchPayoff = Math.Abs(paid - payoff) <= PaymentTolerance * payoff;
        if (!paymentsMatchPayoff)
        {
            throw new RoundFailedException(Invariant($"The agents report paying {paid}, but the payoff is {payoff}."));
        }

        return new Outcome(_solution, _settlements);
    }

    private double SumPayments()
    {
        var sum = 0.0;
        foreach (ref var settlement in _settlements.AsSpan())
        {
            sum += settlement.Payment;
        }

        return sum;
    }

    private string NameAgentsAt(Stage stage)
    {
        var firstNumber = Array.IndexOf(_stages, stage) + 1;
        var others = _stages.AsSpan().Count(stage) - 1;
        return others > 0 ? $"agent {firstNumber} and {others} more" : $"agent {firstNumber}";
    }
}

using Google.OrTools.LinearSolver;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Benchmarks;

internal sealed record MilpResult(bool IsProved, double Payoff, double UpperBound);

/// <summary>The problem on one processor as a mixed-integer program, with a slot in the order for each job.</summary>
internal sealed class MilpModel
{
    private const int TimeLimitMilliseconds = 20_000;
    private const double RelativeGap = 1e-7;

    private readonly Solver _solver;
    private readonly Job[] _jobs;

    // Indexed by job and then slot: whether the job is in the slot, and the length of its piece there.
    private readonly Variable[,] _isInSlot;
    private readonly Variable[,] _piece;

    private MilpModel(Solver solver, Job[] jobs)
    {
        _solver = solver;
        _jobs = jobs;
        _isInSlot = solver.MakeBoolVarMatrix(jobs.Length, jobs.Length);
        _piece = solver.MakeNumVarMatrix(jobs.Length, jobs.Length, 0, double.PositiveInfinity);
    }

    public static MilpResult Solve(Job[] jobs)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var model = new MilpModel(solver, jobs);
        model.AddConstraints();
        solver.Maximize(model.Payoff());
        solver.SetTimeLimit(TimeLimitMilliseconds);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, RelativeGap);

        var status = solver.Solve(parameters);
        var objective = solver.Objective();
        return new MilpResult(status == Solver.ResultStatus.OPTIMAL, objective.Value(), objective.BestBound());
    }

    private void AddConstraints()
    {
        var slotStart = new LinearExpr();
        for (var slot = 0; slot < _jobs.Length; slot++)
        {
            // There are as many jobs as slots, so this loop covers the jobs too.
            JobTakesAtMostOneSlot(job: slot);
            EmptySlotsComeFirst(slot);
            OnlyTheSlotsJobHasAPiece(slot);
            PieceEndsByItsJobsCompletion(slot, slotStart);
            slotStart += PieceIn(slot);
        }
    }

    private void JobTakesAtMostOneSlot(int job) => _solver.Add(Sum(slot => 1 * _isInSlot[job, slot]) <= 1);

    // The last slot holds at most one job, and so all the slots do.
    private void EmptySlotsComeFirst(int slot)
    {
        var isLast = slot == _jobs.Length - 1;
        var mostJobs = isLast ? new LinearExpr() + 1 : JobsIn(slot + 1);
        _solver.Add(JobsIn(slot) <= mostJobs);
    }

    private void OnlyTheSlotsJobHasAPiece(int slot)
    {
        for (var job = 0; job < _jobs.Length; job++)
        {
            var longestPiece = _jobs[job].Duration / 2;
            _solver.Add(_piece[job, slot] <= longestPiece * _isInSlot[job, slot]);
        }
    }

    // The piece ends at start + piece, and the job's private processor at duration - piece.
    private void PieceEndsByItsJobsCompletion(int slot, LinearExpr slotStart)
    {
        var twiceThePiece = Sum(job => 2 * _piece[job, slot]);
        var duration = Sum(job => _jobs[job].Duration * _isInSlot[job, slot]);
        _solver.Add(slotStart + twiceThePiece <= duration);
    }

    private LinearExpr Payoff() => Sum(job => Sum(slot => _jobs[job].Weight * _piece[job, slot]));

    private LinearExpr JobsIn(int slot) => Sum(job => 1 * _isInSlot[job, slot]);

    private LinearExpr PieceIn(int slot) => Sum(job => 1 * _piece[job, slot]);

    /// <summary>A sum over all jobs or all slots. Multiplying a variable by 1 makes it a term.</summary>
    private LinearExpr Sum(Func<int, LinearExpr> term) =>
        Enumerable.Range(0, _jobs.Length).Select(term).ToArray().Sum();
}

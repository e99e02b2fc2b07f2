using Google.OrTools.LinearSolver;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The same instances through a general solver, which also checks the exact policy independently.</summary>
internal static class MilpBaseline
{
    private const int SecondsAllowed = 20;
    private const int Repeats = 2000;

    // The solver's own tolerances are about this wide.
    private const double Agreement = 1e-5;

    public static void Run()
    {
        Header("Jobs", "Family", "SCIP", "exact", "Ratio", "Payoffs");
        foreach (var size in (int[])[8, 12, 20])
        {
            foreach (var family in (string[])["uniform", "correlated", "opposed"])
            {
                var jobs = Families.Draw(family, size, seed: 1);
                var (optimum, seconds) = Timed(() =>
                    Enumerable.Range(0, Repeats).Max(_ => Policy.Exact.Solve(new Instance(jobs)).Payoff)
                );
                var ((isProved, found, bound), milpSeconds) = Timed(() => Solve(jobs));
                if (
                    found > optimum * (1 + Agreement)
                    || bound < optimum * (1 - Agreement)
                    || (isProved && found < optimum * (1 - Agreement))
                )
                {
                    throw new InvalidOperationException(
                        $"{family}, {size} jobs: the MILP gives {found} to {bound}, and exact gives {optimum}."
                    );
                }

                var over = isProved ? "" : "over ";
                Row(
                    size,
                    family,
                    over + Time(milpSeconds),
                    Time(seconds / Repeats),
                    $"{over}{milpSeconds / seconds * Repeats:N0}",
                    isProved ? "equal" : "within SCIP's bounds"
                );
            }
        }
    }

    // x[j, k] puts job j in slot k, and y[j, k] is its piece there. Empty slots come first.
    private static (bool IsProved, double Found, double Bound) Solve(Job[] jobs)
    {
        using var solver = Solver.CreateSolver("SCIP");
        int[] all = [.. Enumerable.Range(0, jobs.Length)];
        var x = solver.MakeBoolVarMatrix(jobs.Length, jobs.Length);
        var y = solver.MakeNumVarMatrix(jobs.Length, jobs.Length, 0, double.PositiveInfinity);
        LinearExpr Sum(Func<int, LinearExpr> term) => all.Select(term).ToArray().Sum();
        var before = new LinearExpr();
        foreach (var k in all)
        {
            solver.Add(Sum(slot => 1 * x[k, slot]) <= 1);
            solver.Add(
                Sum(j => 1 * x[j, k]) <= (k + 1 < all.Length ? Sum(j => 1 * x[j, k + 1]) : new LinearExpr() + 1)
            );
            Array.ForEach(all, j => solver.Add(y[j, k] <= jobs[j].Duration / 2 * x[j, k]));
            solver.Add(before + Sum(j => 2 * y[j, k]) <= Sum(j => jobs[j].Duration * x[j, k]));
            before += Sum(j => 1 * y[j, k]);
        }

        solver.Maximize(Sum(j => Sum(k => jobs[j].Weight * y[j, k])));
        solver.SetTimeLimit(SecondsAllowed * 1000);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 1e-7);
        return (
            solver.Solve(parameters) == Solver.ResultStatus.OPTIMAL,
            solver.Objective().Value(),
            solver.Objective().BestBound()
        );
    }
}

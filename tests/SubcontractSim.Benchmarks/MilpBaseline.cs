using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Scheduling;
using static SubcontractSim.Benchmarks.MarkdownTable;
using static SubcontractSim.Benchmarks.Measuring;

namespace SubcontractSim.Benchmarks;

/// <summary>The same instances through a general solver, which also checks the exact policy independently.</summary>
internal static class MilpBaseline
{
    // The exact policy is too quick to time in one run.
    private const int Repeats = 2000;

    // SCIP's own tolerances are about this wide.
    private const double Tolerance = 1e-5;

    private static readonly int[] Sizes = [8, 12, 20];
    private static readonly string[] FamilyNames = ["uniform", "correlated", "opposed"];

    public static void Run()
    {
        PrintHeader("Jobs", "Family", "SCIP", "exact", "Ratio", "Payoffs");
        foreach (var size in Sizes)
        {
            foreach (var family in FamilyNames)
            {
                Compare(family, size);
            }
        }
    }

    private static void Compare(string family, int size)
    {
        var jobs = Families.Draw(family, size, seed: 1);
        var exact = Time(() => SolveRepeatedly(jobs));
        var milp = Time(() => MilpModel.Solve(jobs));
        if (!Agrees(milp.Result, optimum: exact.Result))
        {
            throw new InvalidOperationException(
                $"{family}, {size} jobs: the MILP gives {milp.Result.Payoff} to {milp.Result.UpperBound}, "
                    + $"and exact gives {exact.Result}."
            );
        }

        // Without a proof SCIP was stopped at its time limit, so it needs more than the time measured.
        var prefix = milp.Result.IsProved ? "" : "over ";
        PrintRow(
            size,
            family,
            prefix + FormatTime(milp.Seconds),
            FormatTime(exact.Seconds / Repeats),
            $"{prefix}{milp.Seconds / exact.Seconds * Repeats:N0}",
            milp.Result.IsProved ? "equal" : "within SCIP's bounds"
        );
    }

    private static double SolveRepeatedly(Job[] jobs)
    {
        var payoff = 0.0;
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            payoff = Policy.Exact.Solve(new Instance(jobs)).Payoff;
        }

        return payoff;
    }

    private static bool Agrees(MilpResult milp, double optimum)
    {
        var lowest = optimum * (1 - Tolerance);
        var highest = optimum * (1 + Tolerance);
        var beatsOptimum = milp.Payoff > highest;
        var rulesOutOptimum = milp.UpperBound < lowest;
        var provesLess = milp.IsProved && milp.Payoff < lowest;
        return !beatsOptimum && !rulesOutOptimum && !provesLess;
    }
}

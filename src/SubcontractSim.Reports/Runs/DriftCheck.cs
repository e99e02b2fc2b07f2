using MathNet.Numerics.Distributions;
using SubcontractSim.Market.Rounds;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Runs;

/// <summary>The one test of whether a payoff changes with the rounds: Student's t on a sample of changes.</summary>
internal static class DriftCheck
{
    private const double Level = 0.01;
    private const double NegligibleShare = 0.01;

    public static bool CanTest(Estimate change) => change.Sd is not null;

    /// <summary>Within a run, the sample is the changes between batches of its rounds.</summary>
    public static Estimate ChangeIn(RoundHistory history) => Estimate.FromSample(history.BatchChanges);

    public static bool Finds(RoundHistory history) => Finds(ChangeIn(history), history.EarlierPayoff, tests: 1);

    /// <param name="baseline">The value that has changed, or 1 if the changes are shares of it.</param>
    /// <param name="tests">How many changes are tested together. They share the chance of a false alarm.</param>
    public static bool Finds(Estimate change, double baseline, int tests)
    {
        if (change is not { Mean: { } mean, Sd: { } sd } || Math.Abs(mean) <= NegligibleShare * baseline)
        {
            return false;
        }

        var standardError = sd / Math.Sqrt(change.N);
        if (standardError == 0)
        {
            return true;
        }

        var chance = 2 * StudentT.CDF(location: 0, scale: 1, change.N - 1, -Math.Abs(mean) / standardError);
        return chance < Level / tests;
    }
}

using System.Globalization;

namespace SubcontractSim.Scheduling;

/// <summary>Why a policy treats a job as it does, in the words of whatever made the decision.</summary>
/// <param name="Text">
/// The words that follow the job's name, such as "is next". They may hold <see cref="RivalMark"/>.
/// </param>
/// <param name="Rival">The index of the job that the text speaks of, if any.</param>
internal sealed record Reason(string Text, int? Rival = null)
{
    /// <summary>Stands for the rival's name.</summary>
    public const string RivalMark = "{rival}";

    public static string Number(double value) =>
        value.ToString(Math.Abs(value) >= 1000 ? "N0" : "G4", CultureInfo.InvariantCulture);

    /// <summary>
    /// Why an order gets no piece when its turn comes. The speedup is 0 or less if nothing is left by then.
    /// </summary>
    public static Reason ForNoPiece(ProcessorTerms terms, double weight, double speedup)
    {
        if (speedup > 0)
        {
            return new(
                $"is passed over: its piece would pay {Number(weight * speedup)}, "
                    + $"and cost {Number(terms.Cost(speedup))}."
            );
        }

        var start =
            terms.Setup > 0 ? $"its turn has come and a set-up of {Number(terms.Setup)} is over" : "its turn comes";
        return new($"gets no piece: its own processor finishes it before {start}.");
    }
}

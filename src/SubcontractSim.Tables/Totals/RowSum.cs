namespace SubcontractSim.Tables.Totals;

/// <summary>The durations and the weights of some rows, each added up.</summary>
/// <param name="Weight">NaN if a row has no weight, so that it matches nothing.</param>
internal readonly record struct RowSum(int RowCount, double Duration, double Weight)
{
    public static RowSum Empty => default;

    public static RowSum operator +(RowSum left, RowSum right) =>
        new(left.RowCount + right.RowCount, left.Duration + right.Duration, left.Weight + right.Weight);

    public static RowSum operator -(RowSum left, RowSum right) =>
        new(left.RowCount - right.RowCount, left.Duration - right.Duration, left.Weight - right.Weight);

    /// <param name="minRows">A sum of fewer rows never matches. The fewer rows, the likelier a chance match.</param>
    public bool DurationMatches(RowSum sum, double tolerance, int minRows) =>
        sum.RowCount >= minRows && Math.Abs(Duration - sum.Duration) <= tolerance * sum.Duration;

    public bool WeightMatches(RowSum sum) => Math.Abs(Weight - sum.Weight) <= Tolerance.Exact * sum.Weight;
}

/// <summary>How far a value may lie from a sum and still match it, as a share of the sum.</summary>
internal static class Tolerance
{
    /// <summary>Allows only for floating-point error.</summary>
    public const double Exact = 1e-9;

    /// <summary>Allows for a spreadsheet that adds its values in full, and then saves them rounded.</summary>
    public const double Rounded = 0.002;

    /// <summary>Near enough to raise a doubt, but not to leave a row out.</summary>
    public const double Rough = 0.1;
}

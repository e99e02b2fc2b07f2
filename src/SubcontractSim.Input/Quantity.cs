namespace SubcontractSim.Input;

/// <summary>The values that durations, weights and their parameters may have, wherever they come from.</summary>
public static class Quantity
{
    /// <returns>What the value must be, or null if it is fine.</returns>
    public static string? Fault(double value, bool zeroAllowed) =>
        value switch
        {
            0 when zeroAllowed => null,
            <= 0 => zeroAllowed ? "must be 0 or more" : "must be above 0",
            < Limits.SmallestValue => "must not lie between 0 and 1e-50",
            <= Limits.Value => null,
            _ => "must be at most 1e15",
        };
}

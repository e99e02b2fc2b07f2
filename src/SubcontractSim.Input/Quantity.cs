namespace SubcontractSim.Input;

/// <summary>The values that durations, weights and their parameters may have, wherever they come from.</summary>
public static class Quantity
{
    /// <returns>The rule that the value breaks, such as "must be above 0", or null if it breaks none.</returns>
    public static string? BrokenRule(double value, bool zeroAllowed)
    {
        if (value == 0 && zeroAllowed)
        {
            return null;
        }

        if (value <= 0)
        {
            return zeroAllowed ? "must be 0 or more" : "must be above 0";
        }

        if (value < Limits.SmallestValue)
        {
            return "must not lie between 0 and 1e-50";
        }

        if (value > Limits.LargestValue || double.IsNaN(value))
        {
            return "must be at most 1e15";
        }

        return null;
    }
}

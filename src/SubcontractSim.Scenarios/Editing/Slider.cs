namespace SubcontractSim.Scenarios.Editing;

/// <summary>The range and step of a slider. The user may still type other values.</summary>
public sealed record Slider(double Min, double Max, double Step)
{
    private const double Headroom = 2;
    private const double MaxForZero = 10;
    private const double FewestStepsToValue = 10;

    private static readonly double[] RoundMultiples = [1, 2, 5, 10];

    internal static Slider Share { get; } = new(Min: 0, Max: 1, Step: 0.01);

    /// <summary>
    /// Whether the step was scaled to a value. False if the step is fixed, as for a share or a whole number.
    /// </summary>
    private bool HasScale { get; init; }

    /// <summary>Runs to a round number that is at least twice the value, in 100 to 500 steps.</summary>
    internal static Slider Around(double value, bool zeroAllowed)
    {
        var reach = value > 0 ? Headroom * value : MaxForZero;
        var max = RoundMultiples.Select(multiple => multiple * PowerOfTenBelow(reach)).First(round => round >= reach);
        var step = PowerOfTenBelow(max / 100);
        return new Slider(zeroAllowed ? 0 : step, max, step) { HasScale = true };
    }

    internal static Slider WholeNumbers(int min, double value, int leastMax) =>
        new(min, Math.Max(leastMax, Around(value, zeroAllowed: true).Max), Step: 1);

    /// <summary>This slider, or another if the value is beyond its ends or too small for its steps.</summary>
    internal Slider Holding(double value)
    {
        if (HasScale && value > 0)
        {
            var fits = value <= Max && value >= FewestStepsToValue * Step;
            return fits ? this : Around(value, zeroAllowed: Min == 0);
        }

        var max = value > Max ? Around(value, zeroAllowed: true).Max : Max;
        return this with { Min = Math.Min(Min, value), Max = max };
    }

    private static double PowerOfTenBelow(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)));
}

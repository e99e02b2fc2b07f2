using System.Globalization;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Text;

/// <summary>Numbers for people. Files carry them in full.</summary>
public static class Rounded
{
    private const string Undefined = "–";

    /// <summary>A number to so many significant digits, but never rounded to tens or more.</summary>
    public static string Number(double? value, int digits = 4) =>
        value switch
        {
            null => Undefined,
            0 => "0",
            { } number when IsExtreme(number) => number.ToString(
                $"0.{new string('#', digits - 1)}e0",
                CultureInfo.InvariantCulture
            ),
            { } number => number.ToString(
                $"#,0.{new string('#', Decimals(number, digits))}",
                CultureInfo.InvariantCulture
            ),
        };

    public static string Payoff(double value) => Number(value, digits: 6);

    /// <summary>An upper bound, which is rounded up so that it stays one.</summary>
    public static string PayoffAtMost(double value)
    {
        var lastDigit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 5);
        lastDigit = IsExtreme(value) ? lastDigit : Math.Min(lastDigit, 1);
        return Payoff(value > 0 ? Math.Ceiling(value * (1 - Tolerance.Rounding) / lastDigit) * lastDigit : 0);
    }

    /// <summary>A share that is nearly all or nothing is never shown as all or nothing.</summary>
    public static string Percent(double? share) =>
        share switch
        {
            null => Undefined,
            > 0.9995 and < 1 - Tolerance.Optimal => ">99.9%",
            > Tolerance.Optimal and < 0.0005 => "<0.1%",
            { } value => (100 * value).ToString("#,0.#", CultureInfo.InvariantCulture) + "%",
        };

    /// <summary>A guarantee, which is rounded down.</summary>
    public static string PercentAtLeast(double share) =>
        (Math.Floor(share * 1e4) / 100).ToString("0.##", CultureInfo.InvariantCulture) + "%";

    /// <summary>A mean with its interval, both to the interval's second digit.</summary>
    public static string Interval(Estimate estimate)
    {
        if (estimate is not { Mean: { } mean, HalfWidth: { } halfWidth })
        {
            return Number(estimate.Mean, digits: 6);
        }

        if (IsExtreme(mean) || IsExtreme(halfWidth) || halfWidth <= 1e-6 * Math.Abs(mean))
        {
            return $"{Payoff(mean)} ± {Number(halfWidth, digits: 2)}";
        }

        var format = $"N{Decimals(halfWidth, digits: 2)}";
        return $"{mean.ToString(format, CultureInfo.InvariantCulture)} ± "
            + $"{halfWidth.ToString(format, CultureInfo.InvariantCulture)}";
    }

    private static bool IsExtreme(double value) => Math.Abs(value) is < 1e-4 or >= 1e12;

    private static int Decimals(double value, int digits) =>
        Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));
}

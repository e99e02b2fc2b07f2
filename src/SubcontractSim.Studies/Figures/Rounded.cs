using System.Globalization;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Studies.Figures;

/// <summary>Rounds numbers for people to read. Data files keep all the digits.</summary>
public static class Rounded
{
    public const string Undefined = "–";

    private const string OneDecimal = "N1";
    private const int UsualDigits = 4;
    private const int MaxDigits = 15;
    private const int PayoffDigits = 6;
    private const int HalfWidthDigits = 2;
    private const int GapDigits = 2;

    // A gap is a difference from 1, so its floating-point error is absolute. This is in percent.
    private const double GapRoundingError = 1e-13;

    // The smallest gap that is shown. A narrower gap would not change any digit that a payoff shows.
    private const double MinGapPercent = 0.0001;

    // A relative amount this small is floating-point error. It does not round a bound up, or show as an interval.
    private const double RoundingError = 1e-12;

    // A share this close to 0 or 1 is shown as 0% or 100%. It is the gap within which a schedule counts as optimal.
    private const double NegligibleShare = 1e-9;

    // An interval narrower than this share of its mean lies beyond the digits that a payoff shows.
    private const double NegligibleHalfWidth = 1e-6;

    /// <summary>
    /// A number with the given significant digits. Unless it needs an exponent, it keeps all its whole digits.
    /// </summary>
    public static string Number(double? value, int digits = UsualDigits)
    {
        if (value is not { } number)
        {
            return Undefined;
        }

        if (number == 0)
        {
            return "0";
        }

        if (NeedsExponent(number))
        {
            return Write(number, $"0.{new string('#', digits - 1)}e0");
        }

        return Write(number, $"#,0.{new string('#', DecimalPlaces(number, digits))}");
    }

    public static string Payoff(double value) => Number(value, PayoffDigits);

    /// <summary>An upper bound, rounded up so that the number shown is still a bound.</summary>
    public static string PayoffAtMost(double value) => Payoff(Up(value));

    /// <summary>The value rounded up to the digits that a payoff shows.</summary>
    public static double Up(double value)
    {
        if (value <= 0)
        {
            return 0;
        }

        var lastDigitUnit = Math.Pow(10, Math.Floor(Math.Log10(value)) - (PayoffDigits - 1));
        if (!NeedsExponent(value))
        {
            // Without an exponent, every digit before the point is shown.
            lastDigitUnit = Math.Min(lastDigitUnit, 1);
        }

        var units = Math.Ceiling(value * (1 - RoundingError) / lastDigitUnit);
        return units * lastDigitUnit;
    }

    /// <summary>A share as a percentage. A share that is merely close to 0 or 1 is not rounded to 0% or 100%.</summary>
    public static string Percent(double? share) => Percent(share, "#,0.#");

    /// <summary>A share that the user gave, with all its digits.</summary>
    public static string GivenPercent(double share) => Write(100 * share, "0.############") + "%";

    /// <summary>The tolerance of a search for the best point.</summary>
    public static string Tolerance(Replications search) =>
        search.IsAmount ? Payoff(search.BestWithin!.Value) : GivenPercent(search.BestWithin!.Value);

    /// <summary>A gap, rounded up so that it stays a guarantee. It has two digits, or three from 10%.</summary>
    public static string PercentAtMost(double share)
    {
        var percent = Math.Max(100 * share, MinGapPercent);
        var scale = Math.Pow(10, Math.Max(1, DecimalPlaces(percent, GapDigits)));
        var roundedUp = Math.Ceiling((percent - GapRoundingError) * scale) / scale;
        return Write(roundedUp, "0.#####") + "%";
    }

    /// <summary>A mean with its interval, both rounded to the interval's second significant digit.</summary>
    public static string Interval(Estimate estimate)
    {
        if (estimate is not { Mean: { } mean, HalfWidth: { } halfWidth })
        {
            return Number(estimate.Mean, PayoffDigits);
        }

        if (halfWidth <= RoundingError * Math.Abs(mean))
        {
            return $"{Payoff(mean)} ± 0";
        }

        if (NeedsExponent(mean) || NeedsExponent(halfWidth) || halfWidth <= NegligibleHalfWidth * Math.Abs(mean))
        {
            return $"{Payoff(mean)} ± {Number(halfWidth, HalfWidthDigits)}";
        }

        var format = $"N{DecimalPlaces(halfWidth, HalfWidthDigits)}";
        return $"{Write(mean, format)} ± {Write(halfWidth, format)}";
    }

    /// <summary>A time within a span, with more digits where the span is short and ends far from 0.</summary>
    public static string Moment(double? time, double spanEnd, double spanLength)
    {
        var sharedDigits = Math.Floor(Math.Log10(spanEnd / spanLength));
        return Number(time, (int)Math.Min(UsualDigits + sharedDigits, MaxDigits));
    }

    /// <summary>A share with its interval in percentage points, unless that is too narrow to show.</summary>
    public static string PercentInterval(Estimate share) =>
        share.HalfWidth is { } halfWidth and >= 0.0005
            ? $"{Percent(share.Mean, OneDecimal)} ± {Write(100 * halfWidth, OneDecimal)}"
            : Percent(share.Mean);

    public static string Interval(Estimate estimate, Figure figure) =>
        figure.IsShare ? PercentInterval(estimate) : Interval(estimate);

    private static string Percent(double? share, string format) =>
        share switch
        {
            null => Undefined,
            > 0.9995 and < 1 - NegligibleShare => ">99.9%",
            > NegligibleShare and < 0.0005 => "<0.1%",
            { } value => Write(100 * value, format) + "%",
        };

    private static bool NeedsExponent(double value) => Math.Abs(value) is < 1e-4 or >= 1e12;

    private static int DecimalPlaces(double value, int significantDigits)
    {
        var exponent = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return Math.Max(0, significantDigits - 1 - exponent);
    }

    private static string Write(double value, string format)
    {
        // A small loss that rounds to 0 has no sign.
        var text = value.ToString(format, CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Grids;

/// <summary>The paths and values of a study's axes, as numbers and as text for people.</summary>
internal static partial class AxisValues
{
    private const int MaxUnroundedLength = 20;
    private const int MaxValueLength = 80;

    // A share such as 1/3 has no short decimal.
    private static readonly int[] Denominators = [3, 6, 7, 9, 12];

    /// <summary>
    /// A path without its section and its kind of distribution, unless another would then read alike.
    /// </summary>
    public static string DisplayPath(string path, IEnumerable<string> allPaths)
    {
        var isClear = allPaths.Count(other => Shorten(other) == Shorten(path)) <= 1;
        return Printable.Escape(isClear ? Shorten(path) : path);

        static string Shorten(string whole) => ObviousPart().Replace(whole, "");
    }

    /// <summary>Such as "25%" or "1/3".</summary>
    public static string DisplayShare(double share) => AsFraction(share) ?? $"{Rounded.Number(100 * share)}%";

    /// <summary>The values of an axis's first path, or null unless they are all different numbers.</summary>
    public static IReadOnlyList<double>? NumericSteps(Axis axis)
    {
        var numbers = new List<double>();
        foreach (var step in axis.Steps)
        {
            if (!TryParseNumber(step[0], out var number) || !double.IsFinite(number))
            {
                return null;
            }

            numbers.Add(number);
        }

        var areDistinct = numbers.Distinct().Count() == numbers.Count;
        return areDistinct ? numbers : null;
    }

    /// <summary>
    /// A varied value, with a long fraction cut short, and a distribution as "uniform(min 1, max 9)".
    /// </summary>
    public static string DisplayValue(string text, int maxLength = MaxValueLength)
    {
        if (text.Length > MaxUnroundedLength && TryParseNumber(text, out var number))
        {
            return AsFraction(number) ?? Rounded.Number(number, digits: 6);
        }

        var readable = DistributionPattern().Replace(text, DescribeDistribution);
        return Printable.Cut(readable, maxLength);
    }

    /// <returns>Null if a short decimal or no small fraction is exact.</returns>
    private static string? AsFraction(double number)
    {
        var denominator = Array.Find(Denominators, candidate => IsWhole(number * candidate));
        var needsFraction = denominator > 0 && !IsWhole(number * 1000);
        return needsFraction ? $"{Rounded.Number(Math.Round(number * denominator))}/{denominator}" : null;

        static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-9;
    }

    private static bool TryParseNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    private static string DescribeDistribution(Match distribution)
    {
        var kind = distribution.Groups["kind"].Value;
        var parameters = distribution.Groups["parameters"].Value.Replace(":", "", StringComparison.Ordinal);
        return $"{kind}({parameters})";
    }

    [GeneratedRegex(
        @"^(population\.(types\.)?|agents\.)|"
            + @"(?<=\.)(uniform|integers|normal|lognormal|exponential|triangular|pareto)\.(?=\w+$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ObviousPart();

    // Matches text such as "{uniform: {min: 1, max: 9}}".
    [GeneratedRegex(@"^\{(?<kind>\w+): \{(?<parameters>[^{}]*)\}\}$")]
    private static partial Regex DistributionPattern();
}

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

    /// <summary>A path without the part that all types share.</summary>
    public static string DisplayPath(string path) =>
        Printable.Escape(path.Replace("population.types.", "", StringComparison.OrdinalIgnoreCase));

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
            return Rounded.Number(number, digits: 6);
        }

        var readable = DistributionPattern().Replace(text, DescribeDistribution);
        return Printable.Cut(readable, maxLength);
    }

    private static bool TryParseNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    private static string DescribeDistribution(Match distribution)
    {
        var kind = distribution.Groups["kind"].Value;
        var parameters = distribution.Groups["parameters"].Value.Replace(":", "", StringComparison.Ordinal);
        return $"{kind}({parameters})";
    }

    // Matches text such as "{uniform: {min: 1, max: 9}}".
    [GeneratedRegex(@"^\{(?<kind>\w+): \{(?<parameters>[^{}]*)\}\}$")]
    private static partial Regex DistributionPattern();
}

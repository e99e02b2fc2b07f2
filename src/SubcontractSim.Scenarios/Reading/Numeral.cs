using System.Globalization;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>
/// Numbers as they are typed in a scenario. They always have a decimal point, and a leading zero is not octal.
/// </summary>
internal static class Numeral
{
    private static readonly string[] TextKeys = ["name", "type", "agents", "sample", "file", "sheet", "encoding"];

    public static double? Real(string text) =>
        double.TryParse(WithoutUnderscores(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && !double.IsNaN(value)
        && text.Any(char.IsAsciiDigit)
            ? value
            : null;

    /// <summary>A number in decimal arithmetic, where 0.1 + 0.2 is 0.3. It may also be written 20% or 1/3.</summary>
    public static decimal? Exact(string text) =>
        text.Split('/') switch
        {
            [var top, var bottom] => Plain(top) is { } a && Plain(bottom) is { } b and >= 1 ? a / b : null,
            [[.. var percent, '%']] => Plain(percent) / 100,
            _ => Plain(text),
        };

    public static string Write(decimal value) =>
        value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>One spelling for all the ways to type the value at a path, such as 0.2 for 20% and for 0.20.</summary>
    public static string Canonical(string path, string text)
    {
        var key = path[(path.LastIndexOf('.') + 1)..];
        var isText =
            TextKeys.Contains(key, StringComparer.OrdinalIgnoreCase)
            || key.EndsWith("-column", StringComparison.OrdinalIgnoreCase);
        return !isText && Exact(text) is { } number ? Write(number) : text;
    }

    // A value that decimal arithmetic would round is not taken, and the cap keeps sums and products in range.
    private static decimal? Plain(string text) =>
        decimal.TryParse(WithoutUnderscores(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && Math.Abs(value) < 1e19m
        && Real(Write(value)) == Real(text)
            ? value
            : null;

    private static string WithoutUnderscores(string text) =>
        text is ['_', ..] ? text : text.Replace("_", "", StringComparison.Ordinal);
}

using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>
/// The equivalent ways to type a value. A point's digest depends on these rules, so they must never change.
/// </summary>
internal static class Spelling
{
    private static readonly string[] KeysOfText = ["name", "type", "agents", "sample", "file", "sheet", "encoding"];
    private static readonly string[] KeysOfWords = ["pricing", "bidding", "interrupt"];

    /// <summary>One spelling for all the ways to type the value at a path, such as 0.2 for 20% and for 0.20.</summary>
    public static string Canonical(string path, string text)
    {
        var key = Paths.LastKey(path);
        if (HoldsText(key))
        {
            return text;
        }

        if (KeysOfWords.Contains(key, StringComparer.OrdinalIgnoreCase))
        {
            return WithHyphens(text.Trim()).ToLowerInvariant();
        }

        return Numeral.ParseDecimal(text) is { } number ? Numeral.Format(number) : text;
    }

    /// <summary>In a word such as pay-as-bid, _ or a space may stand for -.</summary>
    public static string WithHyphens(string word) => word.Replace('_', '-').Replace(' ', '-');

    private static bool HoldsText(string key) =>
        KeysOfText.Contains(key, StringComparer.OrdinalIgnoreCase)
        || key.EndsWith("-column", StringComparison.OrdinalIgnoreCase);
}

using System.Text.RegularExpressions;
using SubcontractSim.Scenarios.Input;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Recognises the slips that people make when they type YAML, and says how to mend them.</summary>
internal static partial class SyntaxAdvice
{
    /// <summary>Explains a parser's error, and names the line that caused it.</summary>
    public static (int Line, string Advice) For(string text, int line, string? parserMessage)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n', line + 2);
        var isJson = text.AsSpan().TrimStart().StartsWith('{');
        for (var near = Math.Max(1, line - 1); near <= Math.Min(line + 1, lines.Length) && !isJson; near++)
        {
            var content = lines[near - 1].AsSpan();
            if (content.Trim().Length > 0 && content[..^content.TrimStart().Length].Contains('\t'))
            {
                return (near, "This line is indented with a tab, which YAML does not allow. Indent with spaces.");
            }
        }

        var advice = parserMessage?.Contains("escape", StringComparison.Ordinal) == true
            ? "In double quotes a backslash starts an escape. Write a path with / or in single quotes."
            : "Check the indentation, brackets and quotes, and put text that holds ': ' in quotes.";
        return (line, $"This is not valid {(isJson ? "JSON" : "YAML")}. {advice}{(parserMessage is null ? "" : $" ({parserMessage})")}");
    }

    /// <summary>In braces, <c>weight: 1,5</c> is the weight 1 and a key 5 with no value.</summary>
    public static string? SplitNumber(Entry? before, Entry entry) =>
        entry is { Key: [>= '0' and <= '9', ..], Value: ScalarNode { Text: "", IsQuoted: false } }
        && before is { Value: ScalarNode { Text: [.., >= '0' and <= '9'] whole, IsQuoted: false } }
            ? $"The comma in {Wording.Quote($"{before.Key}: {whole},{entry.Key}")} ends the value. "
                + "Write a decimal point for a decimal comma, and no thousands separators."
            : null;

    /// <summary>Whether a list such as <c>[0,5, 1,5]</c> has commas both between digits and before spaces.</summary>
    public static bool MixesCommas(ReadOnlySpan<char> list) =>
        !list.ContainsAny('\n', '\r') && list.Contains(", ", StringComparison.Ordinal) && CommaBetweenDigits().IsMatch(list);

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex CommaBetweenDigits();
}

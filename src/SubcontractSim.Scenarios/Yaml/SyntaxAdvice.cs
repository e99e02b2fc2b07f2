using System.Text.RegularExpressions;
using SubcontractSim.Input;

namespace SubcontractSim.Scenarios.Yaml;

/// <summary>Recognises the slips that people make when they type YAML, and says how to mend them.</summary>
internal static partial class SyntaxAdvice
{
    /// <summary>Explains a parser's error, and names the line that caused it.</summary>
    public static (int Line, string Advice) For(string text, int line, string? parserMessage)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var isJson =
            lines.Select(each => each.TrimStart()).FirstOrDefault(each => each is not ([] or ['/' or '#', ..]))
            is ['{', ..];
        var slips = lines.Select((content, index) => (Line: index + 1, Advice: SlipIn(content, isJson)));

        // A slip may derail the parser only some lines later, so the nearest one is blamed.
        if (
            slips.Where(slip => slip.Advice is not null).OrderBy(slip => Math.Abs(slip.Line - line)).FirstOrDefault() is
            (var at, { } remedy)
        )
        {
            return (at, remedy);
        }

        var advice =
            parserMessage?.Contains("escape", StringComparison.Ordinal) == true
                ? "In double quotes a backslash starts an escape. Write a path with / or in single quotes."
                : "Check the indentation, brackets and quotes, and put text that holds ': ' in quotes.";
        return (
            line,
            $"This is not valid {(isJson ? "JSON" : "YAML")}. "
                + $"{advice}{(parserMessage is null ? "" : $" ({parserMessage})")}"
        );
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
        !list.ContainsAny('\n', '\r')
        && list.Contains(", ", StringComparison.Ordinal)
        && CommaBetweenDigits().IsMatch(list);

    private static string? SlipIn(string line, bool isJson)
    {
        var content = line.TrimStart();
        var indent = line[..^content.Length];
        return content switch
        {
            [] or ['#', ..] => null,
            ['`', '`', '`', ..] =>
                "This is a code fence from a web page or a chat. Delete it, and the one that closes it.",
            ['/', '/', ..] => "A comment starts with #, not with //. Change or delete it.",
            _ when indent.Contains('\t') && !isJson =>
                "This line is indented with a tab, which YAML does not allow. Indent with spaces.",
            _ when indent.Contains('\u00A0') || content.Contains(":\u00A0", StringComparison.Ordinal) =>
                "This line has no-break spaces, as text copied from a web page does. Type its spaces again.",
            _ => null,
        };
    }

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex CommaBetweenDigits();
}

using System.CommandLine;
using System.Globalization;
using SubcontractSim.Input;

namespace SubcontractSim.Cli.Flags;

/// <summary>Makes flags whose errors say what is allowed.</summary>
internal static class Flag
{
    private const double MaxSeconds = 1e6;

    /// <summary>A flag that takes no value.</summary>
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<int?> WholeNumber(string name, string valueName, string description, int min, int max)
    {
        var expected = $"a whole number from {min} to {Wording.Count(max)}";
        return Parsed(name, valueName, description, expected, text => ParseWholeNumber(text, min, max));
    }

    public static Option<TimeSpan?> Seconds(string name, string description)
    {
        const string Expected = "a number of seconds above 0 and up to a million, such as 2.5";
        return Parsed(name, "SECONDS", description, Expected, ParseSeconds);
    }

    public static Option<OutputFormat?> Format(string name, string description) =>
        Parsed(name, "table|json|csv", description, "table, json or csv", ParseFormat);

    /// <summary>Adds the flag to a command, whose help lists its flags in the order of adding.</summary>
    /// <param name="group">Null for a common flag.</param>
    public static Option<T> AddTo<T>(this Option<T> option, Command command, FlagGroup? group = null)
    {
        group?.Add(option);
        command.Add(option);
        return option;
    }

    /// <param name="expected">Describes the allowed values, for the error message.</param>
    /// <param name="parse">Returns null for text that is not allowed.</param>
    private static Option<T?> Parsed<T>(
        string name,
        string valueName,
        string description,
        string expected,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                {
                    result.AddError($"{name} must be {expected}, but is {Wording.Quote(text)}.");
                }

                return value;
            },
        };

    private static int? ParseWholeNumber(string text, int min, int max)
    {
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        return number >= min && number <= max ? number : null;
    }

    private static TimeSpan? ParseSeconds(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds))
        {
            return null;
        }

        return seconds is > 0 and <= MaxSeconds ? TimeSpan.FromSeconds(seconds) : null;
    }

    private static OutputFormat? ParseFormat(string text) =>
        text.ToUpperInvariant() switch
        {
            "TABLE" => OutputFormat.Table,
            "JSON" => OutputFormat.Json,
            "CSV" => OutputFormat.Csv,
            _ => null,
        };
}

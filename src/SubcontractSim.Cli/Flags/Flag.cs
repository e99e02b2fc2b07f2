using System.CommandLine;
using System.Globalization;
using SubcontractSim.Input;

namespace SubcontractSim.Cli.Flags;

/// <summary>Makes flags whose errors say what is allowed.</summary>
internal static class Flag
{
    private const int MostLanes = 256;
    private const double MostSeconds = 1e6;

    public static Option<string> Text(string name, string argument, string description) =>
        new(name) { HelpName = argument, Description = description };

    public static Option<int?> Whole(string name, string argument, string description, int min, int max) =>
        Parsed(name, argument, description, $"a whole number from {min} to {Wording.Count(max)}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
                ? number
                : (int?)null
        );

    public static Option<TimeSpan?> Seconds(string name, string description) =>
        Parsed(name, "SECONDS", description, "a number of seconds above 0 and up to a million, such as 2.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds is > 0 and <= MostSeconds
                ? TimeSpan.FromSeconds(seconds)
                : (TimeSpan?)null
        );

    public static Option<int?> Parallel() =>
        Whole("--parallel", "N", "Runs to play at once [default: one for each core]", 1, MostLanes);

    public static int LanesOf(this ParseResult line, Option<int?> parallel) =>
        line.GetValue(parallel) ?? Math.Min(Environment.ProcessorCount, MostLanes);

    public static Option<T?> Parsed<T>(
        string name,
        string argument,
        string description,
        string expected,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            HelpName = argument,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} must be {expected}, but is {Wording.Quote(result.Tokens[0].Value)}.");
                }

                return value;
            },
        };

    public static Option<T> AddTo<T>(this Option<T> option, Command command)
    {
        command.Add(option);
        return option;
    }
}

using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads a <see cref="Value"/> as a number. A bad number is reported and reads as null.</summary>
internal static class NumberValues
{
    private const string DigitsAdvice = "Write digits with no unit, such as 12 or 0.5.";

    /// <summary>A duration, a weight, or a parameter of their distributions.</summary>
    public static double? Amount(this Value value, bool zeroAllowed)
    {
        if (value.ScalarText("a number") is not { } text)
        {
            return null;
        }

        if (Numeral.ParseDouble(text) is not { } number)
        {
            RejectAsNotANumber(value, text, DigitsAdvice);
            return null;
        }

        if (Quantity.BrokenRule(number, zeroAllowed) is { } fault)
        {
            value.Reject($"This {fault}, but is {Wording.Quote(text)}.");
            return null;
        }

        return number;
    }

    public static long? WholeNumber(this Value value, WholeShape shape)
    {
        var (min, max) = shape;
        if (value.ScalarText("a whole number") is not { } text)
        {
            return null;
        }

        if (Numeral.ParseDouble(text) is null)
        {
            RejectAsNotANumber(value, text, DigitsAdvice);
            return null;
        }

        if (Numeral.ParseDecimal(text) is { } number && decimal.IsInteger(number) && number >= min && number <= max)
        {
            return (long)number;
        }

        value.Reject(
            $"This must be a whole number from {Wording.Count(min)} to {Wording.Count(max)}, "
                + $"but is {Wording.Quote(text)}."
        );
        return null;
    }

    public static decimal? DecimalNumber(this Value value, FractionShape shape)
    {
        if (value.ScalarText("a number") is not { } text)
        {
            return null;
        }

        var number = Numeral.ParseDecimal(text);
        if (number >= shape.Min && number <= shape.Max)
        {
            return number;
        }

        if (number is null && Numeral.ParseDouble(text) is null)
        {
            RejectAsNotANumber(value, text, shape.HowToWrite);
            return null;
        }

        var range = $"from {Numeral.Format(shape.Min)} to {Numeral.Format(shape.Max)}";
        var advice = OutOfRangeAdvice(text, number, shape.Min, shape.Max);
        value.Reject($"This must be {range}, but is {Wording.Quote(text)}.{advice}");
        return null;
    }

    /// <returns>A sentence with a space before it, or "" if there is no advice.</returns>
    private static string OutOfRangeAdvice(string text, decimal? number, decimal min, decimal max)
    {
        if (number is null)
        {
            return " It may have up to 28 decimals.";
        }

        var asPercentage = number / 100;
        var fitsAsPercentage = max <= 1 && asPercentage >= min && asPercentage <= max;
        return fitsAsPercentage ? $" For a percentage, write {text}%." : "";
    }

    private static void RejectAsNotANumber(Value value, string text, string howToWrite) =>
        value.Reject($"{Wording.Quote(text)} is not a number. {AdviceForCommonMistake(text) ?? howToWrite}");

    private static string? AdviceForCommonMistake(string text)
    {
        if (text.Contains("//", StringComparison.Ordinal))
        {
            return SyntaxAdvice.SlashCommentAdvice;
        }

        if (text.Contains('('))
        {
            return "A distribution is written like { uniform: { min: 1, max: 10 } }.";
        }

        if (text.Contains(','))
        {
            return "Write a decimal point for a decimal comma, and no thousands separators.";
        }

        return null;
    }
}

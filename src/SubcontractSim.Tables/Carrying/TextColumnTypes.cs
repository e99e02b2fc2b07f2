using System.Globalization;
using System.Text.RegularExpressions;
using SubcontractSim.Tables.Rows;

namespace SubcontractSim.Tables.Carrying;

/// <summary>
/// Finds the columns of a text file that hold numbers or dates. A column stays text unless all its values can be
/// read in just one way and without loss, so that one code such as 007 keeps its neighbours as text too.
/// </summary>
internal static partial class TextColumnTypes
{
    /// <summary>A spreadsheet keeps this many digits of a number.</summary>
    public const int MaxDigits = 15;

    private const int DigitsInAGroup = 3;

    private static readonly string[] TimesOfDay = ["", " H:mm", " H:mm:ss", "'T'HH:mm", "'T'HH:mm:ss"];

    private static readonly string[][] DateLayouts =
    [
        .. new[] { "yyyy-MM-dd", "yyyy/M/d", "d.M.yyyy", "d/M/yyyy", "M/d/yyyy" }.Select(WithTimesOfDay),
    ];

    /// <summary>
    /// Gives the column with its cells typed as numbers or dates. The type is worked out only when first needed. A
    /// cell's text needs the type only if it has a comma, which becomes a point in a column of numbers.
    /// </summary>
    public static CarriedColumn WithNumbersOrDates(CarriedColumn column, char? decimalMark)
    {
        var holdsNumbers = new Lazy<bool>(() => Values(column).All(text => IsNumber(text, decimalMark)));
        var withDates = WithDates(column);
        return column with { Text = TextOf, Cell = CellOf };

        string? TextOf(int agent)
        {
            var text = column.Text(agent);
            var hasComma = text is not null && text.Contains(',', StringComparison.Ordinal);
            return hasComma && holdsNumbers.Value ? text!.Replace(',', '.') : text;
        }

        CarriedCell? CellOf(int agent) =>
            holdsNumbers.Value ? Convert(column.Cell(agent), ReadNumber) : withDates.Cell(agent);
    }

    public static CarriedColumn WithDates(CarriedColumn column)
    {
        var onlyLayout = new Lazy<string[]?>(() => FindDateLayout(column));
        return column with { Cell = CellOf };

        CarriedCell? CellOf(int agent) =>
            onlyLayout.Value is { } layout
                ? Convert(column.Cell(agent), text => ReadDate(text, layout))
                : column.Cell(agent);
    }

    /// <returns>Null unless exactly one layout fits every value. 3/4/2026 alone fits two.</returns>
    private static string[]? FindDateLayout(CarriedColumn column)
    {
        var fitting = Array.FindAll(DateLayouts, layout =>
            Values(column).All(text => ReadDate(text, layout) is not null)
        );
        return fitting is [var only] ? only : null;
    }

    private static string[] WithTimesOfDay(string date) => Array.ConvertAll(TimesOfDay, time => date + time);

    private static IEnumerable<string> Values(CarriedColumn column) =>
        column.Texts.Where(text => !CellText.IsMissing(text));

    /// <summary>Empty cells and words such as NA stay as they are.</summary>
    private static CarriedCell? Convert(CarriedCell? cell, Func<string, CarriedCell?> read) =>
        cell is null || CellText.IsMissing(cell.Text) ? cell : read(cell.Text);

    private static bool IsNumber(string text, char? decimalMark)
    {
        if (!PlainNumber().IsMatch(text) || text.Count(char.IsAsciiDigit) > MaxDigits)
        {
            return false;
        }

        var decimals = CountDecimals(text);
        return decimals == 0 || IsDecimalMark(text[^(decimals + 1)], decimals, decimalMark);
    }

    private static CarriedCell ReadNumber(string text)
    {
        var decimals = CountDecimals(text);
        var withPoint = text.Replace(',', '.');
        var format = decimals == 0 ? "0" : $"0.{new string('0', decimals)}";
        return new CarriedCell(withPoint, double.Parse(withPoint, CultureInfo.InvariantCulture), format);
    }

    private static int CountDecimals(string number)
    {
        var markIndex = number.AsSpan().IndexOfAny('.', ',');
        return markIndex < 0 ? 0 : number.Length - markIndex - 1;
    }

    /// <summary>Beside decimal points, 1,2 may be a list. In a table with no mark, 1,234 may be 1234.</summary>
    private static bool IsDecimalMark(char mark, int digitsAfter, char? tableMark) =>
        tableMark is null ? digitsAfter != DigitsInAGroup : mark == tableMark;

    private static CarriedCell? ReadDate(string text, string[] layouts)
    {
        var isDate = DateTime.TryParseExact(
            text,
            layouts,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        );
        return isDate ? new CarriedCell(text, date) : null;
    }

    [GeneratedRegex("^-?(0|[1-9][0-9]*)([.,][0-9]+)?$")]
    private static partial Regex PlainNumber();
}

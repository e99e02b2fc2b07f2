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

    public static List<CarriedCell?> Recognize(List<CarriedCell?> cells, char? decimalMark) =>
        ConvertAll(cells, text => ReadNumber(text, decimalMark)) ?? RecognizeDates(cells) ?? cells;

    /// <returns>Null unless exactly one layout fits every value. 3/4/2026 alone fits two.</returns>
    public static List<CarriedCell?>? RecognizeDates(List<CarriedCell?> cells)
    {
        var readings = DateLayouts.Select(layouts => ConvertAll(cells, text => ReadDate(text, layouts)));
        var fitting = readings.Where(reading => reading is not null).ToList();
        return fitting.Count == 1 ? fitting[0] : null;
    }

    private static string[] WithTimesOfDay(string date) => Array.ConvertAll(TimesOfDay, time => date + time);

    /// <returns>Null if some value cannot be converted. Empty cells and words such as NA stay as they are.</returns>
    private static List<CarriedCell?>? ConvertAll(List<CarriedCell?> cells, Func<string, CarriedCell?> convert)
    {
        var converted = new List<CarriedCell?>();
        foreach (var cell in cells)
        {
            if (cell is null || CellText.IsMissing(cell.Text))
            {
                converted.Add(cell);
            }
            else if (convert(cell.Text) is { } value)
            {
                converted.Add(value);
            }
            else
            {
                return null;
            }
        }

        return converted;
    }

    private static CarriedCell? ReadNumber(string text, char? decimalMark)
    {
        if (!PlainNumber().IsMatch(text) || text.Count(char.IsAsciiDigit) > MaxDigits)
        {
            return null;
        }

        var markIndex = text.AsSpan().IndexOfAny('.', ',');
        var decimals = markIndex < 0 ? 0 : text.Length - markIndex - 1;
        if (decimals > 0 && !IsDecimalMark(text[markIndex], decimals, decimalMark))
        {
            return null;
        }

        var withPoint = text.Replace(',', '.');
        var format = decimals == 0 ? "0" : $"0.{new string('0', decimals)}";
        return new CarriedCell(withPoint, double.Parse(withPoint, CultureInfo.InvariantCulture), format);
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

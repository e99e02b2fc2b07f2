using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SubcontractSim.Reports.Text;
using SubcontractSim.Tables;
using SubcontractSim.Tables.Carrying;

namespace SubcontractSim.Reports.Plans;

/// <summary>Turns a plan's values into a workbook's cells. None is ever a formula.</summary>
internal sealed partial class WorkbookCells(Spreadsheet workbook)
{
    // Excel takes about 200 formats, of 255 characters each.
    private const int MaxFormats = 150;
    private const int MaxFormatLength = 255;

    // Text in this format stays text even when someone edits the cell.
    private const string TextFormat = "@";

    // Spreadsheets disagree about the numbers of earlier days.
    private static readonly DateTime FirstSafeDate = new(1900, 3, 1);

    private readonly Dictionary<string, StyleId> _styles = [];
    private readonly StyleId _headerStyle = workbook.AddStyle(
        new Style { Font = { Bold = true }, Format = NumberFormat.Custom(TextFormat) }
    );

    public StyledCell Header(string text) => new(SafeText(text), _headerStyle);

    public StyledCell Create(object? value) =>
        value switch
        {
            null => new StyledCell((string?)null, styleId: null),
            CarriedCell carried => Carried(carried),
            DateTime moment => moment >= FirstSafeDate ? DateCell(moment) : TextCell(MarketCalendar.Format(moment)),
            int number => new StyledCell(number, styleId: null),
            double number when double.IsFinite(number) => new StyledCell(number, styleId: null),
            bool truth => new StyledCell(truth, styleId: null),
            _ => TextCell(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    private static string SafeText(string text) =>
        CharacterCode().Replace(Printable.Escape(text, keepLayout: true), "_x005F_");

    // A workbook reads _x0041_ as the letter A, unless the first underscore is itself written as such a code.
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex CharacterCode();

    private StyledCell Carried(CarriedCell cell) =>
        cell.Value switch
        {
            double number when double.IsFinite(number) => new StyledCell(number, InputStyle(cell.NumberFormat)),
            DateTime date when date >= FirstSafeDate => DateCell(date),
            TimeSpan time => new StyledCell(time.TotalDays, StyleFor("[h]:mm:ss")),
            bool truth => new StyledCell(truth, styleId: null),
            _ => TextCell(cell.Text),
        };

    private StyledCell TextCell(string text) => new(SafeText(text), StyleFor(TextFormat));

    private StyledCell DateCell(DateTime date)
    {
        var format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss";
        return new StyledCell(date.ToOADate(), StyleFor(format));
    }

    /// <summary>The style with the input's number format, or none if a workbook could not take it.</summary>
    private StyleId? InputStyle(string? format)
    {
        if (format is not { Length: > 0 and <= MaxFormatLength } || Printable.Escape(format) != format)
        {
            return null;
        }

        return _styles.Count < MaxFormats ? StyleFor(format) : _styles.GetValueOrDefault(format);
    }

    private StyleId StyleFor(string format)
    {
        if (!_styles.TryGetValue(format, out var style))
        {
            style = workbook.AddStyle(new Style { Format = NumberFormat.Custom(format) });
            _styles.Add(format, style);
        }

        return style;
    }
}

using System.Globalization;
using ExcelDataReader;
using SubcontractSim.Input;
using SubcontractSim.Tables.Carrying;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Sheets;

/// <summary>An Excel workbook, and the cursor over the rows of whichever sheet is open.</summary>
internal sealed class Workbook : IRowCursor
{
    // A value of this many days or more is read as a date, not as a length of time. Excel's day 60 is 29 February 1900,
    // a day that the calendar lacks.
    private const int MaxDaysInATime = 60;

    // Excel stores a time without a date as the time since day 0. The reader gives this date for that day.
    private static readonly DateTime DayZero = new(1899, 12, 31);

    // Day 0 of a workbook that counts from 1904.
    private static readonly DateTime DayZeroOf1904 = new(1904, 1, 1);

    private readonly InputFile _file;
    private readonly byte[] _bytes;
    private readonly IExcelDataReader _reader;
    private readonly NumberFormatUnits _formatUnits = new();
    private MergedCells _mergedCells = new([]);

    private Workbook(InputFile file)
    {
        _file = file;
        TextDecoder.RegisterCodePages();
        _bytes = file.IsZip ? ReadOrRefuse(() => WorkbookPackage.Prepare(file)) : file.Bytes;
        _reader = ReadOrRefuse(() => ExcelReaderFactory.CreateReader(new MemoryStream(_bytes)));
    }

    public int Line { get; private set; }

    public int Width => _reader.FieldCount;

    public bool IsHidden => _reader.RowHeight == 0;

    /// <summary>The sheet that was asked for, or else every visible one.</summary>
    public static IReadOnlyList<Sheet> Sheets(InputFile file, TableOptions options)
    {
        var workbook = new Workbook(file);
        var tabs = workbook.ListTabs();
        var chosenTabs = tabs.FindAll(tab => IsChosen(tab, options));
        if (tabs.Count == 0)
        {
            throw new InputException(new Location(file.Name), "No sheet was found. Save it again as XLSX or CSV.");
        }

        if (chosenTabs.Count == 0 && options.Sheet is null)
        {
            throw new InputException(
                new Location(file.Name),
                $"Every sheet is hidden. Choose one, such as {Wording.Quote(tabs[0].Name)}, "
                    + $"with {new TableRemedy("sheet", "NAME")}."
            );
        }

        if (chosenTabs.Count == 0)
        {
            var suggestion = Wording.Suggest(options.Sheet ?? "", tabs.ConvertAll(tab => tab.Name));
            throw new InputException(
                new Location(file.Name),
                $"There is no sheet {Wording.Quote(options.Sheet)}. {suggestion}"
            );
        }

        return chosenTabs.ConvertAll(workbook.ToSheet);
    }

    public bool MoveNext()
    {
        Line++;
        if (Line > Limits.Agents)
        {
            throw new InputException(
                new Location(_file.Name),
                "The sheet has more rows than Excel allows. Save it as CSV."
            );
        }

        return ReadOrRefuse(_reader.Read);
    }

    public ReadOnlySpan<char> Text(int column) =>
        CellValue(column) switch
        {
            null => [],
            DateTime date => FormatDate(date),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
        };

    public CellNumber? StoredNumber(int column) =>
        CellValue(column) switch
        {
            double number when double.IsFinite(number) => CellNumber.Unambiguous(number, UnitInFormat(column)),
            int number => CellNumber.Unambiguous(number, UnitInFormat(column)),
            TimeSpan time => CellNumber.FromClock(time.TotalHours),
            DateTime time when IsTimeWithoutDate(time, column) => CellNumber.FromClock(SinceDayZero(time).TotalHours),
            _ => null,
        };

    public CarriedCell? Carry(int column)
    {
        var text = Text(column).ToString();
        if (text.Length == 0)
        {
            return null;
        }

        return CellValue(column) switch
        {
            double number => CarryNumber(number, text, column),
            int number => CarryNumber(number, text, column),
            TimeSpan time => CarryTime(time),
            DateTime time when IsTimeWithoutDate(time, column) => CarryTime(SinceDayZero(time)),
            DateTime date => new CarriedCell(text, date),
            bool truth => new CarriedCell(truth ? "true" : "false", truth),
            _ => new CarriedCell(text),
        };
    }

    public bool HidesFraction(int column) =>
        CellValue(column) is double number && !double.IsInteger(number) && _reader.GetNumberFormatString(column) == "0";

    public bool IsMergedUpwards(int column) => _mergedCells.IsMergedUpwards(row: Line - 1, column);

    /// <summary>Does nothing: the workbook is in memory, and its other sheets share the reader.</summary>
    public void Dispose() { }

    private static bool IsChosen(Tab tab, TableOptions options)
    {
        if (options.Sheet is null)
        {
            return tab.IsVisible;
        }

        return tab.Name.Trim().Equals(options.Sheet, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The date in ISO 8601, with its time unless that is midnight.</summary>
    private static string FormatDate(DateTime date)
    {
        var rounded = Round(date, TimeSpan.TicksPerSecond);
        var format = rounded.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s";
        return rounded.ToString(format, CultureInfo.InvariantCulture);
    }

    private static TimeSpan Round(TimeSpan time, long stepTicks)
    {
        var steps = Math.Round((decimal)time.Ticks / stepTicks, MidpointRounding.AwayFromZero);
        return new TimeSpan(long.CreateSaturating(steps * stepTicks));
    }

    private static DateTime Round(DateTime date, long stepTicks)
    {
        var rounded = Round(new TimeSpan(date.Ticks), stepTicks);
        return new DateTime(Math.Min(rounded.Ticks, DateTime.MaxValue.Ticks));
    }

    private static TimeSpan SinceDayZero(DateTime time) => time - (time < DayZeroOf1904 ? DayZero : DayZeroOf1904);

    private static CarriedCell CarryTime(TimeSpan time)
    {
        var sign = time < TimeSpan.Zero ? "-" : "";
        var length = Round(time, TimeSpan.TicksPerSecond).Duration();
        return new CarriedCell($"{sign}{(long)length.TotalHours}:{length.Minutes:00}:{length.Seconds:00}", time);
    }

    private CarriedCell CarryNumber(double number, string text, int column)
    {
        var format = _reader.GetNumberFormatString(column);
        if (format is null or "" or "General")
        {
            return new CarriedCell(text, number);
        }

        // A format such as 00000 shows the leading zeros of a code.
        var padsWithZeros = double.IsInteger(number) && !format.AsSpan().ContainsAnyExcept('0');
        var shown = padsWithZeros ? number.ToString(format, CultureInfo.InvariantCulture) : text;
        return new CarriedCell(shown, number, format);
    }

    private List<Tab> ListTabs()
    {
        var tabs = new List<Tab>();
        var count = _reader.ResultsCount;
        for (var index = 0; index < count; index++)
        {
            OpenSheet(index);
            tabs.Add(new Tab(index, _reader.Name, IsVisible: _reader.VisibleState == "visible"));
        }

        return tabs;
    }

    private Sheet ToSheet(Tab tab) =>
        new($"{_file.Name}[{tab.Name}]", () => OpenSheet(tab.Index), PointIsDecimal: true, IsWorkbook: true)
        {
            Formulas = _file.IsZip ? new(() => ReadOrRefuse(() => SheetFormulas.Read(_bytes, tab.Name))) : null,
        };

    /// <summary>Moves this cursor to before the first row of a sheet, and returns it.</summary>
    private Workbook OpenSheet(int index) =>
        ReadOrRefuse(() =>
        {
            _reader.Reset();
            for (var skipped = 0; skipped < index; skipped++)
            {
                _reader.NextResult();
            }

            Line = 0;
            _mergedCells = new MergedCells(_reader.MergeCells ?? []);
            return this;
        });

    /// <summary>A time is stored as an inexact fraction of a day. Excel shows no more than its milliseconds.</summary>
    private object? CellValue(int column)
    {
        var value = column < Width ? _reader.GetValue(column) : null;
        return value switch
        {
            TimeSpan time => Round(time, TimeSpan.TicksPerMillisecond),
            DateTime date => Round(date, TimeSpan.TicksPerMillisecond),
            _ => value,
        };
    }

    private string? UnitInFormat(int column) => _formatUnits.Find(_reader.GetNumberFormatString(column) ?? "");

    private bool IsTimeWithoutDate(DateTime value, int column)
    {
        var days = SinceDayZero(value).TotalDays;
        if (days is < 0 or >= MaxDaysInATime)
        {
            return false;
        }

        var formatShowsYear = _reader.GetNumberFormatString(column).AsSpan().ContainsAny("yY");
        return !formatShowsYear;
    }

    /// <summary>Turns any failure into an input error. A damaged file can make the reader throw anything.</summary>
    private T ReadOrRefuse<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw new InputException(
                new Location(_file.Name),
                $"The workbook cannot be read ({error.Message.TrimEnd('.')}). "
                    + "Save it again as XLSX or CSV, with no password."
            );
        }
    }

    /// <summary>A sheet as the workbook lists it.</summary>
    private sealed record Tab(int Index, string Name, bool IsVisible);
}

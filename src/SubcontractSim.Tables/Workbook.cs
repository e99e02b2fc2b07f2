using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;
using SubcontractSim.Input;

namespace SubcontractSim.Tables;

/// <summary>An Excel workbook, and the cursor over the rows of whichever sheet is open.</summary>
internal sealed partial class Workbook : IRows
{
    // What the reader gives for day 0, which is where Excel counts a time with no date from.
    private static readonly DateTime DayZero = new(1899, 12, 31);

    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;
    private readonly Dictionary<string, string?> _unitsOfFormats = [];

    // The merged ranges that reach this row, and those still to come.
    private readonly List<CellRange> _merged = [];
    private Queue<CellRange> _mergedBelow = [];

    private Workbook(InputFile file)
    {
        _file = file;
        TextDecoder.RegisterCodePages();
        _reader = Guarded(() => ExcelReaderFactory.CreateReader(new MemoryStream(WithinLimit(file).Bytes)));
    }

    public int Line { get; private set; }

    public int Width => _reader.FieldCount;

    public bool IsHidden => _reader.RowHeight == 0;

    /// <summary>The sheet that was asked for, or else every visible one.</summary>
    public static IReadOnlyList<Sheet> Sheets(InputFile file, TableOptions options)
    {
        var book = new Workbook(file);
        var all = Enumerable
            .Range(0, book._reader.ResultsCount)
            .Select(index =>
                (Index: index, book.Open(index)._reader.Name, IsVisible: book._reader.VisibleState == "visible")
            )
            .ToList();
        var chosen = all.FindAll(sheet =>
            options.Sheet is { } name
                ? sheet.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase)
                : sheet.IsVisible
        );
        return chosen.Count > 0
            ?
            [
                .. chosen.Select(sheet => new Sheet(
                    $"{file.Name}[{sheet.Name}]",
                    () => book.Open(sheet.Index),
                    PointIsDecimal: true,
                    IsWorkbook: true
                )),
            ]
            : throw new InputException(
                new Location(file.Name),
                $"There is no sheet {Wording.Quote(options.Sheet)}. "
                    + $"{Wording.Suggest(options.Sheet ?? "", all.ConvertAll(sheet => sheet.Name))}"
            );
    }

    public bool MoveNext() =>
        ++Line <= Limits.Agents
            ? Guarded(_reader.Read)
            : throw new InputException(
                new Location(_file.Name),
                "The sheet has more rows than Excel allows. Save it as CSV."
            );

    public ReadOnlySpan<char> Text(int column) =>
        column >= Width
            ? []
            : _reader.GetValue(column) switch
            {
                null => [],
                DateTime date => date.ToString(
                    date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                    CultureInfo.InvariantCulture
                ),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
            };

    public Numeric? Stored(int column) =>
        column >= Width
            ? null
            : _reader.GetValue(column) switch
            {
                double number when double.IsFinite(number) => new(number, number, UnitOf(column)),
                int number => new(number, number, UnitOf(column)),
                TimeSpan time => Numeric.Clock(time.TotalHours),
                DateTime time
                    when (time - DayZero).TotalDays is >= 0 and < 60
                        && !_reader.GetNumberFormatString(column).AsSpan().ContainsAny("yY") => Numeric.Clock(
                    (time - DayZero).TotalHours
                ),
                _ => null,
            };

    public bool IsMergedUpwards(int column)
    {
        // Ranges count their rows from 0.
        while (_mergedBelow.TryPeek(out var range) && range.FromRow < Line - 1)
        {
            _merged.Add(_mergedBelow.Dequeue());
        }

        _merged.RemoveAll(range => range.ToRow < Line - 1);
        return _merged.Exists(range => range.FromColumn == column);
    }

    /// <summary>Does nothing: the workbook is in memory, and its other sheets share the reader.</summary>
    public void Dispose() { }

    private static InputFile WithinLimit(InputFile file)
    {
        using var zip = file.IsZip ? new ZipArchive(new MemoryStream(file.Bytes)) : null;
        return zip?.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes
            ? throw new InputException(
                new Location(file.Name),
                $"The workbook unpacks to over {Limits.UnpackedWorkbookBytes / 1_000_000} MB, which is the limit. "
                    + "Save the sheet as CSV."
            )
            : file;
    }

    // The text that a format shows beside a positive number: in quotes, as [$€-407], or sign by sign.
    [GeneratedRegex(
        """\G(?:"(?<text>[^"]*)"|\[\$(?<text>[^-\]]*)[^\]]*\]|\[[^\]]*\]|[_*].|\\(?<text>.)|(?<text>[\p{Sc}/])|[^;])"""
    )]
    private static partial Regex FormatPart();

    private string? UnitOf(int column)
    {
        var format = _reader.GetNumberFormatString(column) ?? "";
        return _unitsOfFormats.TryGetValue(format, out var unit)
            ? unit
            : _unitsOfFormats[format] = Units.Find(
                string.Concat(FormatPart().Matches(format).Select(part => part.Groups["text"].Value)).Trim()
            );
    }

    private Workbook Open(int sheet) =>
        Guarded(() =>
        {
            _reader.Reset();
            for (var skipped = 0; skipped < sheet; skipped++)
            {
                _reader.NextResult();
            }

            (Line, _mergedBelow) = (0, new(_reader.MergeCells?.OrderBy(range => range.FromRow).AsEnumerable() ?? []));
            _merged.Clear();
            return this;
        });

    // A damaged workbook can make the reader throw nearly anything.
    private T Guarded<T>(Func<T> read)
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
}

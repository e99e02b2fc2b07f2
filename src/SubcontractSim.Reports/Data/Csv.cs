using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Data;

/// <summary>Writes UTF-8 CSV with numbers in full and an empty cell for what is undefined.</summary>
internal static partial class Csv
{
    private const int BufferSize = 1 << 14;
    private const int RowsPerBlock = 1000;

    private const string Space = @"[ \u00A0\u202F]";
    private const string Digits = $"([0-9]+|[0-9]{{1,3}}(([,.'’]|{Space})[0-9]{{2,3}})+)([.,][0-9]+)?";

    private static readonly UTF8Encoding Utf8WithoutMark = new(encoderShouldEmitUTF8Identifier: false);

    // Some spreadsheets split cells at semicolons and tabs. Sep does not quote those, so text is quoted here.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\n\t");

    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@＝＋－＠");

    // The header is written as an ordinary row, so that its names are made safe like any other text.
    private static readonly SepWriterOptions Options = new(new Sep(','))
    {
        CultureInfo = CultureInfo.InvariantCulture,
        WriteHeader = false,
        Escape = false,
    };

    public static void Write<TRow>(Stream output, IReadOnlyList<Column<TRow>> columns, IEnumerable<TRow> rows)
    {
        using var text = new StreamWriter(output, Utf8WithoutMark, BufferSize, leaveOpen: true) { NewLine = "\n" };
        using var writer = Options.To(text, leaveOpen: true);
        using (var header = writer.NewRow())
        {
            for (var i = 0; i < columns.Count; i++)
            {
                SetCell(header[i], columns[i].Name);
            }
        }

        // Each block is formatted on another thread while the next is fetched, which takes about as long from a store.
        var writing = Task.CompletedTask;
        try
        {
            foreach (var block in rows.Chunk(RowsPerBlock))
            {
                writing.GetAwaiter().GetResult();
                writing = Task.Run(() => WriteRows(writer, columns, block));
            }
        }
        finally
        {
            writing.GetAwaiter().GetResult();
        }
    }

    private static void WriteRows<TRow>(SepWriter writer, IReadOnlyList<Column<TRow>> columns, TRow[] rows)
    {
        foreach (var row in rows)
        {
            using var line = writer.NewRow();
            for (var i = 0; i < columns.Count; i++)
            {
                SetCell(line[i], columns[i].Value(row));
            }
        }
    }

    private static void SetCell(SepWriter.Col cell, object? value)
    {
        switch (value)
        {
            case string text:
                cell.Set(SafeText(text));
                break;
            case bool truth:
                cell.Set(truth ? "true" : "false");
                break;
            // An integer has the same digits, and is much quicker to write.
            case double whole and >= 1 and <= int.MaxValue when double.IsInteger(whole):
                cell.Format((int)whole);
                break;
            case ISpanFormattable number:
                cell.Format(number);
                break;
            default:
                cell.Set(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    private static string SafeText(string text)
    {
        var safe = Printable.Escape(text, keepLayout: true);
        if (LooksLikeFormula(safe))
        {
            // A leading apostrophe makes a spreadsheet treat the cell as text.
            safe = $"'{safe}";
        }

        if (!safe.AsSpan().ContainsAny(NeedQuotes))
        {
            return safe;
        }

        var withDoubledQuotes = safe.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{withDoubledQuotes}\"";
    }

    private static bool LooksLikeFormula(string text)
    {
        var trimmed = text.AsSpan().TrimStart();
        if (trimmed.IsEmpty || !FormulaStarts.Contains(trimmed[0]))
        {
            return false;
        }

        var isSignedNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        return !isSignedNumber && !FormattedNumber().IsMatch(text);
    }

    // Such as -1,234.50, -5% or -€20. A plus before digits in spaced groups is a telephone number.
    [GeneratedRegex($@"\A(?!\+[0-9]+{Space}[0-9])[+-](\p{{Sc}}{Space}?)?{Digits}({Space}?[%\p{{Sc}}])?\z")]
    private static partial Regex FormattedNumber();
}

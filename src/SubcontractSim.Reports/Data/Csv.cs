using System.Buffers;
using System.Globalization;
using System.Text;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Data;

/// <summary>Writes UTF-8 CSV with numbers in full and an empty cell for what is undefined.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\n\t");

    public static void Write<TRow>(Stream output, IReadOnlyList<Column<TRow>> columns, IEnumerable<TRow> rows)
    {
        using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 14, leaveOpen: true);
        writer.Write($"{string.Join(',', columns.Select(column => Text(column.Name)))}\n");
        foreach (var row in rows)
        {
            for (var i = 0; i < columns.Count; i++)
            {
                writer.Write(Cell(columns[i].Value(row)));
                writer.Write(i + 1 < columns.Count ? ',' : '\n');
            }
        }
    }

    private static string? Cell(object? value) =>
        value switch
        {
            string text => Text(text),
            bool truth => truth ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    // A spreadsheet would run text that starts like a formula. An apostrophe before it keeps it text.
    private static string Text(string text)
    {
        var safe = Printable.Escape(text, keepLayout: true);
        if (
            safe.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            && !decimal.TryParse(safe, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        )
        {
            safe = $"'{safe}";
        }

        return safe.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : safe;
    }
}

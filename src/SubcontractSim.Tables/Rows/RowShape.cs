using System.Globalization;
using SubcontractSim.Tables.Headers;

namespace SubcontractSim.Tables.Rows;

/// <summary>How the cells of a text's rows line up with its header.</summary>
internal enum RowShape
{
    Plain,

    /// <summary>Every row begins with a name that has no header, as R writes it.</summary>
    RowNames,

    /// <summary>Every row ends with a delimiter that the header lacks.</summary>
    TrailingDelimiter,
}

/// <summary>Explains a table whose first rows all have one cell more than its header.</summary>
internal static class RowShapes
{
    private const int RowsSampled = 100;

    public static RowShape Detect(Header header)
    {
        if (header.Sheet.Delimiter is null)
        {
            return RowShape.Plain;
        }

        var rows = Sample(header);
        if (rows.Count == 0 || rows.Exists(row => row.Width != header.Width + 1))
        {
            return RowShape.Plain;
        }

        var areQuoted = rows.TrueForAll(row => row.StartsQuoted);
        var areIntegers = rows.TrueForAll(row => row.FirstInteger is not null);
        var countUp = rows.Count > 1 && rows.Index().All(row => row.Item.FirstInteger == row.Index + 1);
        if (!rows.TrueForAll(row => row.EndsEmpty))
        {
            // Between commas, 1,5 and 2,5 may be decimals.
            var areNames = areQuoted || (countUp && header.Sheet.Delimiter != ',');
            return areNames ? RowShape.RowNames : RowShape.Plain;
        }

        var startsWithNames = header.MatchingColumns(ColumnRole.AgentName).Exists(heading => heading.Column == 0);
        if (startsWithNames || header.HoldsNumbers(header.Width - 1))
        {
            return RowShape.TrailingDelimiter;
        }

        if (areQuoted && areIntegers && !rows.TrueForAll(row => row.IsAllQuoted))
        {
            return RowShape.RowNames;
        }

        // If the first cells could be either row names or data, the shape is Plain, which refuses the rows as too long.
        var mayBeRowNames = countUp || (areQuoted && areIntegers);
        return mayBeRowNames && header.HoldsNumbers(0) ? RowShape.Plain : RowShape.TrailingDelimiter;
    }

    private static List<SampledRow> Sample(Header header)
    {
        var rows = new List<SampledRow>();
        using var row = header.OpenRows();
        while (rows.Count < RowsSampled && row.MoveNext())
        {
            if (row.Line < header.FirstDataLine || row.Width == 1 || !row.HasValue())
            {
                continue;
            }

            var isInteger = int.TryParse(row.Text(0), CultureInfo.InvariantCulture, out var first);
            var isAllQuoted = Enumerable.Range(0, row.Width - 1).All(row.IsQuoted);
            var endsEmpty = row.Text(row.Width - 1).IsEmpty;
            rows.Add(new SampledRow(row.Width, isInteger ? first : null, row.IsQuoted(0), isAllQuoted, endsEmpty));
        }

        return rows;
    }

    private sealed record SampledRow(int Width, int? FirstInteger, bool StartsQuoted, bool IsAllQuoted, bool EndsEmpty);
}

using System.Globalization;
using SubcontractSim.Tables.Rows;

namespace SubcontractSim.Tables.Headers;

/// <summary>Finds where a table starts when its durations are chosen by number, so that it may lack a header.</summary>
internal static class NumberedColumns
{
    /// <summary>The header of one sheet, which is made up if the sheet starts with data.</summary>
    /// <param name="rows">The sheet's first rows.</param>
    /// <returns>Null if no row has values in the chosen columns.</returns>
    public static Header? FindHeader(List<Header> rows, int column)
    {
        var first = rows.FindIndex(row => HasValues(row, column));
        var possibleHeaders = first < 0 ? rows : rows.Take(first + 1);
        if (possibleHeaders.FirstOrDefault(IsHeaderOfNumbers) is { } headerOfNumbers)
        {
            return headerOfNumbers with { NumbersAreHeaders = true };
        }

        if (first < 0)
        {
            return null;
        }

        // A row of data with a bad or missing value must be refused, and not pass for a title or the header.
        while (first > 0 && rows[first - 1].Width >= rows[first].Width && IsData(rows[first - 1], column))
        {
            first--;
        }

        var above = rows.Take(first).LastOrDefault(row => !row.IsRule && !row.StatesUnits(column));
        if (above is not null && IsHeaderOf(above, rows[first], column))
        {
            return above;
        }

        var headings = Enumerable.Range(0, rows[first].Width).Select(index => new Heading(index, $"{index + 1}"));
        return rows[first] with { Line = 0, FirstDataLine = rows[first].Line, Headings = [.. headings] };
    }

    private static bool HasValues(Header row, int column)
    {
        var weightColumn = Header.ColumnIndex(ColumnRole.Weight.ChosenHeader(row.Options)) ?? column;
        return !IsComment(row) && row.HasValueAt(column) && row.Width > weightColumn;
    }

    private static bool IsComment(Header row) => row.TextAt(0) is "#" or ['#', ' ', ..];

    private static bool IsData(Header row, int column) =>
        !IsComment(row) && (row.HasValue || CellText.IsMissing(row.TextAt(column))) && !NamesARole(row);

    private static bool IsHeaderOf(Header row, Header firstData, int column)
    {
        var isWideEnough = row.Width >= firstData.Width - 1 && row.TextAt(column).Length > 0;
        var isProse = IsComment(row) || (row.Sheet.Delimiter == ' ' && row.Width > firstData.Width);
        return isWideEnough && !isProse && (!row.HasValue || NamesARole(row));
    }

    /// <summary>Such as "plant,1,2", or the "0,1,2" that pandas writes, if it has the chosen numbers.</summary>
    private static bool IsHeaderOfNumbers(Header row)
    {
        var cells = row.Headings.Select(heading => heading.Text).ToList();
        string?[] chosen = [row.DurationRole.ChosenHeader(row.Options), ColumnRole.Weight.ChosenHeader(row.Options)];
        var hasChosenNumbers = chosen
            .OfType<string>()
            .Where(text => Header.ColumnIndex(text) is not null)
            .All(cells.Contains);
        return hasChosenNumbers && (CountsUp(cells) || NamesARole(row));
    }

    /// <summary>Whether the cells have several numbers, and those are consecutive whole ones.</summary>
    private static bool CountsUp(List<string> cells)
    {
        var numbers = cells.FindAll(cell => CellText.IsValue(cell));
        if (numbers.Count < 2 || !int.TryParse(numbers[0], CultureInfo.InvariantCulture, out var first))
        {
            return false;
        }

        return numbers.Index().All(number => number.Item == $"{first + number.Index}");
    }

    private static bool NamesARole(Header row) =>
        row.Headings.Any(heading =>
            heading.Text.Length > 1 && ColumnRole.All.Any(role => role.Synonyms.Contains(heading.Words))
        );
}

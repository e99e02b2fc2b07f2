using SubcontractSim.Tables.Sheets;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables.Rows;

/// <summary>Questions about the cells of a cursor's row.</summary>
internal static class CellText
{
    private const string Dashes = "-–—";

    public static int? FirstFilledColumn(this IRowCursor row, int fromColumn = 0)
    {
        for (var column = fromColumn; column < row.Width; column++)
        {
            if (row.StoredNumber(column) is not null || !row.Text(column).IsEmpty)
            {
                return column;
            }
        }

        return null;
    }

    public static bool HasFilledCell(this IRowCursor row, int fromColumn = 0) =>
        row.FirstFilledColumn(fromColumn) is not null;

    public static bool HasValue(this IRowCursor row) =>
        Enumerable.Range(0, row.Width).Any(column => IsValue(row.Text(column)));

    /// <summary>Whether the row holds nothing but dashes and colons, as Markdown's |-|:-:| does.</summary>
    public static bool HasOnlyDashes(this IRowCursor row) =>
        Enumerable.Range(0, row.Width).All(column => !row.Text(column).ContainsAnyExcept($"{Dashes}:"));

    public static bool StartsWithHash(this IRowCursor row) => row.Text(0) is ['#', ..] && !row.IsQuoted(0);

    /// <summary>Whether a cell is empty, or holds what R, pandas, Excel or a database writes for no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell
            is ""
                or "NA"
                or "N/A"
                or "n/a"
                or "#N/A"
                or "<NA>"
                or "NaN"
                or "nan"
                or "NaT"
                or "NULL"
                or "null"
                or "None";

    public static bool IsDash(ReadOnlySpan<char> cell) => !cell.IsEmpty && !cell.ContainsAnyExcept(Dashes);

    /// <summary>Whether a cell is a number or a timestamp.</summary>
    public static bool IsValue(ReadOnlySpan<char> cell) =>
        NumberParser.Parse(cell) is not null || Timestamp.Parse(cell) is not null;

    /// <summary>Whether a cell is part of a line such as ---+--- under a header.</summary>
    public static bool IsRule(ReadOnlySpan<char> cell) =>
        cell is ['-' or '=' or ':' or '+', _, _, ..] && !cell.ContainsAnyExcept("-=:+");
}

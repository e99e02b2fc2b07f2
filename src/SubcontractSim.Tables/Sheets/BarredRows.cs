using SubcontractSim.Tables.Headers;

namespace SubcontractSim.Tables.Sheets;

/// <summary>Tells a table whose delimiter is | from the commas and semicolons inside its cells.</summary>
/// <param name="rows">The first rows of a text, split at each delimiter that it could have.</param>
internal sealed class BarredRows(List<Header> rows)
{
    private readonly List<Header> _barred = rows.FindAll(row => row.Sheet.Delimiter == '|' && row.Width > 1);

    /// <summary>
    /// The first row with bars, if they split most rows alike and no usual delimiter splits it as finely.
    /// </summary>
    public Header? LikelyHeader()
    {
        if (_barred is not [{ HasValue: false } first, ..])
        {
            return null;
        }

        var alikeCount = _barred.Count(row => row.Width == first.Width);
        var areMostRows = 2 * alikeCount > rows.Count(row => row.Sheet == first.Sheet);
        var rivals = rows.Where(row => row.Line == first.Line && !HeaderFinder.HasRareDelimiter(row));
        return areMostRows && rivals.All(row => row.Width < first.Width) ? first : null;
    }

    /// <summary>
    /// Whether a sheet's delimiter stands only in titles, and in cells under the first row with bars.
    /// </summary>
    public bool EncloseDelimiterOf(Sheet sheet)
    {
        if (_barred is not [var first, ..])
        {
            return false;
        }

        var split = rows.FindAll(row => row.Sheet == sheet && row.Width > 1);
        var inTable = split.FindAll(row => row.Line >= first.Line);
        var hasValuesAbove = split.Exists(row => row.Line < first.Line && row.HasValue);
        return !hasValuesAbove && inTable.Count > 0 && inTable.TrueForAll(IsBarredLikeFirst);

        bool IsBarredLikeFirst(Header row) =>
            row.Line > first.Line && _barred.Exists(barred => barred.Line == row.Line && barred.Width == first.Width);
    }
}

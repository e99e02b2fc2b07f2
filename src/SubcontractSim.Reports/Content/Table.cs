using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Content;

/// <summary>A table for people, which the terminal and the pages both show.</summary>
/// <param name="TextColumns">How many columns at the left hold text. The rest hold numbers.</param>
/// <param name="Note">Says what was left out, if anything.</param>
public sealed record Table(
    IReadOnlyList<string> Headers,
    int TextColumns,
    IReadOnlyList<IReadOnlyList<string>> Rows,
    string? Note
)
{
    private const int MaxCellLength = 200;

    /// <summary>Makes a table whose text is safe to show.</summary>
    internal static Table Create<TRow>(
        IEnumerable<TRow> rows,
        int textColumns,
        string? note,
        params IReadOnlyList<(string Header, Func<TRow, string> Cell)> columns
    )
    {
        var headers = columns.Select(column => Printable.Escape(column.Header)).ToList();
        var cells = new List<IReadOnlyList<string>>();
        foreach (var row in rows)
        {
            cells.Add([.. columns.Select(column => Printable.Cut(column.Cell(row), MaxCellLength))]);
        }

        return new Table(headers, textColumns, cells, note);
    }
}

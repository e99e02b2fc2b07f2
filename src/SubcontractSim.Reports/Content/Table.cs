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
    internal static Table Of<TRow>(
        IEnumerable<TRow> rows,
        int textColumns,
        string? note,
        params IReadOnlyList<(string Header, Func<TRow, string> Cell)> columns
    ) =>
        new(
            [.. columns.Select(column => Printable.Escape(column.Header))],
            textColumns,
            [.. rows.Select(row => columns.Select(column => Printable.Cut(column.Cell(row), 200)).ToList())],
            note
        );
}

using SubcontractSim.Reports.Runs;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Tables;

namespace SubcontractSim.Reports.Text;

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

    /// <summary>The columns that a narrow terminal or a phone may leave out.</summary>
    public IReadOnlyList<int> SpareColumns { get; internal init; } = [];

    /// <summary>A column for each of the figures that the run has in these places.</summary>
    /// <param name="clock">Writes the times on the clock, if they must all have the same precision.</param>
    internal static Table OfFigures<TRow>(
        IEnumerable<TRow> rows,
        IEnumerable<Figure<TRow>> figures,
        Run run,
        Medium medium,
        string? note,
        Places places = Places.Table | Places.WideTable,
        ClockText? clock = null
    )
    {
        var shown = figures.In(places, run);
        var units = medium.ShowsUnits ? run.Scenario.Units : TableUnits.None;
        var textColumns = shown.TakeWhile(figure => figure.Format is null).Count();
        // Dates are given to the second.
        clock ??= run.Scenario.Calendar is { } calendar
            ? new ClockText(calendar, TimeSpan.FromMinutes(1) / calendar.Unit)
            : null;
        var columns = shown.ConvertAll(ColumnOf);
        var spare = Enumerable.Range(0, shown.Count).Where(column => shown[column].Places.HasFlag(Places.WideTable));
        return Create(rows, textColumns, note, columns) with { SpareColumns = [.. spare] };

        (string, Func<TRow, string>) ColumnOf(Figure<TRow> figure)
        {
            if (!figure.IsMoment || clock is null)
            {
                return (figure.Title(run, units), figure.Text);
            }

            var zone = run.Scenario.Calendar?.IsUtc == true ? "UTC" : null;
            var unit = run.Scenario.Calendar is null ? figure.UnitIn(units) : zone;
            return (TableUnits.Label(figure.Label, unit), row => clock.Write(figure.Number(row)));
        }
    }

    internal Table Without(int column) =>
        new(
            [.. Headers.Where((_, index) => index != column)],
            column < TextColumns ? TextColumns - 1 : TextColumns,
            [.. Rows.Select(row => row.Where((_, index) => index != column).ToList())],
            Note
        );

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

using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Data;

/// <summary>
/// A named value of a row, for CSV and JSON alike: text, a number, a truth value, or null if undefined.
/// </summary>
internal sealed record Column<TRow>(string Name, Func<TRow, object?> Value);

internal static class Columns
{
    /// <summary>The figures that a run gives in JSON and CSV.</summary>
    public static Column<TRow>[] ForOutput<TRow>(IEnumerable<Figure<TRow>> figures, Run run) =>
        [
            .. figures
                .In(Places.Output | Places.EveryOutput, run)
                .Select(figure => new Column<TRow>(figure.Name, figure.Value)),
        ];
}

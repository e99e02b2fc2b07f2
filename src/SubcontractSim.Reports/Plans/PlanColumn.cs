using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Plans;

/// <summary>A column of a plan.</summary>
/// <param name="Value">
/// The cell with an index: text, a number, a truth value, a moment, a carried cell or null.
/// </param>
/// <param name="Unit">Follows the name in a workbook's header.</param>
public sealed record PlanColumn(string Name, Func<int, object?> Value, string? Unit = null)
{
    internal bool HoldsMoments { get; init; }

    /// <summary>A column for each of the figures that a run gives in its plan.</summary>
    /// <param name="row">Gives the figures' subject for an index.</param>
    public static IEnumerable<PlanColumn> For<TRow>(IEnumerable<Figure<TRow>> figures, Run run, Func<int, TRow> row)
    {
        foreach (var figure in figures.In(Places.Plan, run))
        {
            yield return new PlanColumn(
                figure.Name,
                index => figure.Value(row(index)),
                figure.UnitIn(run.Scenario.Units)
            );
        }
    }
}

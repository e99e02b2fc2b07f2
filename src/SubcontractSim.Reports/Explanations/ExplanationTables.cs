using SubcontractSim.Input;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Tables;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Explanations;

/// <summary>The tables that show an explanation.</summary>
internal static class ExplanationTables
{
    /// <summary>One agent's speedup at each range of its weight.</summary>
    public static Table Steps(AgentFocus focus, TableUnits units, int maxRows, IFrontEndWording wording)
    {
        var note =
            focus.Steps.Count > maxRows
                ? $"These are {maxRows} of {Count(focus.Steps.Count)} steps. "
                    + $"{wording.Word(Remedy.JsonOutput)} gives all."
                : null;
        var weightHeader = TableUnits.Label("Weight above", units.Weight);
        return Table.Create(
            focus.Steps.Thin(maxRows),
            textColumns: 0,
            note,
            (weightHeader, step => ValuationText.ThresholdCell(new Valuation(step.FromWeight, focus.IsProved))),
            (TableUnits.Label("Speedup", units.Time), step => ValuationText.Cell(step.Speedup, focus.IsProved))
        );
    }

    /// <summary>The served agents by falling worth, and then the refused ones, the nearest to entry first.</summary>
    public static Table Agents(Explanation explanation, Medium medium)
    {
        var maxRows = medium.MaxExplainedAgents;
        var served = explanation
            .Agents.Where(row => row.Account.IsServed)
            .OrderByDescending(row => row.Worth?.Value)
            .ToList();
        var refused = explanation
            .Agents.Where(row => !row.Account.IsServed)
            .OrderByDescending(ShareOfEntryWeight)
            .ToList();

        // The served and the refused agents each get half of the rows, plus any that the other group does not need.
        var servedShown = Math.Min(served.Count, Math.Max(maxRows / 2, maxRows - refused.Count));
        var refusedShown = Math.Min(refused.Count, maxRows - servedShown);
        string? note = null;
        if (explanation.Agents.Count > maxRows)
        {
            var andRefused = refusedShown > 0 ? $", and the {Count(refusedShown)} refused nearest to entry" : "";
            note =
                $"These are the {Count(servedShown, "served agent")} of most worth{andRefused}. "
                + $"{medium.Wording.Word(Remedy.CsvOutput)} gives all {Count(explanation.Agents.Count)}.";
        }

        var rows = served.Take(servedShown).Concat(refused.Take(refusedShown));
        return Table.OfFigures(
            rows.Select(row => row.AsServed()),
            ExplanationFigures.OfAgent,
            explanation.Run,
            medium,
            note
        );
    }

    private static double? ShareOfEntryWeight(ExplainedAgent row) =>
        row.EntryWeight is { Value: 0 } ? 1 : row.Agent.Order.Weight / row.EntryWeight?.Value;
}

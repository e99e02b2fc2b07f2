using SubcontractSim.Input;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Tables;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>The tables that show an explanation.</summary>
internal static class ExplanationTables
{
    public static Table Agents(Explanation explanation, int maxRows, IFrontEndWording wording) =>
        AgentTable(explanation, maxRows, wording, AgentColumns.Brief);

    /// <summary>The table of <see cref="Agents"/> for a page, which has room for the pieces and the units.</summary>
    public static Table AgentsInDetail(Explanation explanation, int maxRows, IFrontEndWording wording) =>
        AgentTable(explanation, maxRows, wording, AgentColumns.InDetail(explanation.Run.Draw.Scenario));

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
            (weightHeader, step => ThresholdCell(new Figure(step.FromWeight, focus.IsProved))),
            (TableUnits.Label("Speedup", units.Time), step => FigureText.Cell(step.Speedup, focus.IsProved))
        );
    }

    /// <summary>The served agents by falling worth, and then the refused ones, the nearest to entry first.</summary>
    private static Table AgentTable(Explanation explanation, int maxRows, IFrontEndWording wording, AgentColumns shared)
    {
        var served = explanation
            .Agents.Where(row => row.Settlement.IsServed)
            .OrderByDescending(row => row.Worth?.Value)
            .ToList();
        var refused = explanation
            .Agents.Where(row => !row.Settlement.IsServed)
            .OrderByDescending(ShareOfEntryWeight)
            .ToList();

        // Each group has half of the rows, and those that the other leaves.
        var servedShown = Math.Min(served.Count, Math.Max(maxRows / 2, maxRows - refused.Count));
        var refusedShown = Math.Min(refused.Count, maxRows - servedShown);
        string? note = null;
        if (explanation.Agents.Count > maxRows)
        {
            var andRefused = refusedShown > 0 ? $", and the {Count(refusedShown)} refused nearest to entry" : "";
            note =
                $"These are the {Count(servedShown, "served agent")} of most worth{andRefused}. "
                + $"{wording.Word(Remedy.CsvOutput)} gives all {Count(explanation.Agents.Count)}.";
        }

        var columns = shared.Create<ExplainedAgent>(row => row.Agent, row => row.Settlement, Rounded.Payoff);
        columns.Add((TableUnits.Label("Worth", shared.Units.Money), row => FigureText.Cell(row.Worth)));
        columns.Add((TableUnits.Label("Entry weight", shared.Units.Weight), row => ThresholdCell(row.EntryWeight)));
        var rows = served.Take(servedShown).Concat(refused.Take(refusedShown));
        return Table.Create(rows, textColumns: 2, note, columns);
    }

    private static string ThresholdCell(Figure? threshold) =>
        threshold is { } known ? FigureText.Cell(FigureText.RoundedUp(known)) : FigureText.UnknownMark;

    private static double? ShareOfEntryWeight(ExplainedAgent row) =>
        row.EntryWeight is { Value: 0 } ? 1 : row.Agent.Order.Weight / row.EntryWeight?.Value;
}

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
        AgentTable(explanation, maxRows, wording, TableUnits.None, pieceColumns: []);

    /// <summary>The table of <see cref="Agents"/> for a page, which has room for the pieces and the units.</summary>
    public static Table AgentsInDetail(Explanation explanation, int maxRows, IFrontEndWording wording)
    {
        var units = explanation.Run.Draw.Scenario.Units;
        (string, Func<ExplainedAgent, string>)[] pieceColumns =
        [
            ("Processor", row => Rounded.Number(row.ServedPiece?.Processor)),
            (TableUnits.Label("Start", units.Time), row => Rounded.Number(row.ServedPiece?.Start)),
        ];
        return AgentTable(explanation, maxRows, wording, units, pieceColumns);
    }

    /// <summary>One agent's speedup at each range of its weight.</summary>
    public static Table Steps(AgentFocus focus, int maxRows, IFrontEndWording wording)
    {
        var note =
            focus.Steps.Count > maxRows
                ? $"These are {maxRows} of {Count(focus.Steps.Count)} steps. "
                    + $"{wording.Word(Remedy.JsonOutput)} gives all."
                : null;
        return Table.Create(
            focus.Steps.Thin(maxRows),
            textColumns: 0,
            note,
            ("Weight above", step => ThresholdCell(new Figure(step.FromWeight, focus.IsProved))),
            ("Speedup", step => FigureText.Cell(step.Speedup, focus.IsProved))
        );
    }

    /// <summary>The served agents by falling worth, and then the refused ones, the nearest to entry first.</summary>
    private static Table AgentTable(
        Explanation explanation,
        int maxRows,
        IFrontEndWording wording,
        TableUnits units,
        (string, Func<ExplainedAgent, string>)[] pieceColumns
    )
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
            note =
                $"These are the {Count(servedShown, "served agent")} of most worth, and the {Count(refusedShown)} "
                + "refused nearest to entry. "
                + $"{wording.Word(Remedy.CsvOutput)} gives all {Count(explanation.Agents.Count)}.";
        }

        (string, Func<ExplainedAgent, string>)[] columns =
        [
            ("Agent", row => row.Agent.Name),
            ("Type", row => row.Agent.Type),
            (TableUnits.Label("Duration", units.Time), row => Rounded.Number(row.Agent.Job.Duration)),
            (TableUnits.Label("Weight", units.Weight), row => Rounded.Payoff(row.Agent.Job.Weight)),
            .. pieceColumns,
            (TableUnits.Label("Speedup", units.Time), row => Rounded.Number(row.Settlement.Speedup)),
            (TableUnits.Label("Completion", units.Time), row => Rounded.Number(row.Settlement.Completion)),
            (TableUnits.Label("Payment", units.Money), row => Rounded.Payoff(row.Settlement.Payment)),
            (TableUnits.Label("Worth", units.Money), row => FigureText.Cell(row.Worth)),
            (TableUnits.Label("Entry weight", units.Weight), row => ThresholdCell(row.EntryWeight)),
        ];
        var rows = served.Take(servedShown).Concat(refused.Take(refusedShown));
        return Table.Create(rows, textColumns: 2, note, columns);
    }

    private static string ThresholdCell(Figure? threshold) =>
        threshold is { } known ? FigureText.Cell(FigureText.RoundedUp(known)) : FigureText.UnknownMark;

    private static double? ShareOfEntryWeight(ExplainedAgent row) =>
        row.EntryWeight is { Value: 0 } ? 1 : row.Agent.Job.Weight / row.EntryWeight?.Value;
}

using SubcontractSim.Input;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling.WhatIf;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>The tables that show an explanation.</summary>
internal static class ExplanationTables
{
    /// <summary>The served agents by falling worth, and then the refused ones, the nearest to entry first.</summary>
    public static Table Agents(Explanation explanation, int maxRows, IFrontEndWording wording)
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

        return Table.Create(
            served.Take(servedShown).Concat(refused.Take(refusedShown)),
            textColumns: 2,
            note,
            ("Agent", row => row.Agent.Name),
            ("Type", row => row.Agent.Type),
            ("Duration", row => Rounded.Number(row.Agent.Job.Duration)),
            ("Weight", row => Rounded.Payoff(row.Agent.Job.Weight)),
            ("Speedup", row => Rounded.Number(row.Settlement.Speedup)),
            ("Completion", row => Rounded.Number(row.Settlement.Completion)),
            ("Payment", row => Rounded.Payoff(row.Settlement.Payment)),
            ("Worth", row => FigureText.Cell(row.Worth)),
            ("Entry weight", row => ThresholdCell(row.EntryWeight))
        );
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

    private static string ThresholdCell(Figure? threshold) =>
        threshold is { } known ? FigureText.Cell(FigureText.RoundedUp(known)) : FigureText.UnknownMark;

    private static double? ShareOfEntryWeight(ExplainedAgent row) =>
        row.EntryWeight is { Value: 0 } ? 1 : row.Agent.Job.Weight / row.EntryWeight?.Value;
}

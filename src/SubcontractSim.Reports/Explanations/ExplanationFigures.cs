using SubcontractSim.Reports.Data;
using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Studies.Figures.Places;

namespace SubcontractSim.Reports.Explanations;

/// <summary>The figures that an explanation adds to a run's.</summary>
internal static class ExplanationFigures
{
    private const string Unknown = "unknown";

    public static readonly Column<Explanation>[] OfMarket =
    [
        new("next_processor", explanation => explanation.NextProcessor?.Value),
        new("next_processor_status", explanation => StatusWord(explanation.NextProcessor)),
    ];

    public static readonly Figure<ExplainedAgent>[] Added =
    [
        new("worth", "Worth", Output | Places.Plan | Places.Table, row => row.Worth?.Value)
        {
            Unit = Unit.Money,
            Wording = row => ValuationText.Cell(row.Worth),
        },
        new("entry_weight", "Entry weight", Output | Places.Plan | Places.Table, row =>
            row.EntryWeight is { IsOutOfReach: false } weight ? weight.Value : null
        )
        {
            Unit = Unit.Weight,
            Wording = row => ValuationText.ThresholdCell(row.EntryWeight),
        },
        new("worth_status", "Status of the worth", Output | Places.Plan, row => StatusWord(row.Worth)),
        new("entry_weight_status", "Status of the entry weight", Output | Places.Plan, row =>
            StatusWord(row.EntryWeight)
        ),
    ];

    public static readonly Figure<ExplainedAgent>[] OfAgent =
    [
        .. AgentFigures
            .All.Select(WithAllDigits)
            .Select(WithStatusInTable)
            .Select(figure => figure.Of<ExplainedAgent>(row => row.Result)),
        .. Added,
    ];

    public static readonly Column<AgentFocus>[] OfFocus =
    [
        new("steps_status", focus => focus.IsComplete ? StatusWord(focus.IsProved) : Unknown),
    ];

    public static readonly Column<SpeedupStep>[] OfStep =
    [
        new("above_weight", step => step.FromWeight),
        new("speedup", step => step.Speedup),
    ];

    public static readonly Column<AffectedAgent>[] OfAffected =
    [
        new("name", other => other.Agent.Name),
        new("speedup_without", other => other.SpeedupWithout),
        new("speedup_with", other => other.SpeedupWith),
    ];

    /// <summary>
    /// A weight stands beside its entry weight, and a payment beside a worth, so they need the same digits.
    /// </summary>
    private static Figure<AgentResult> WithAllDigits(Figure<AgentResult> figure) =>
        figure.Unit is Unit.Weight or Unit.Money ? figure with { Format = Format.Amount } : figure;

    private static string StatusWord(Valuation? value) =>
        value switch
        {
            null => Unknown,
            { IsOutOfReach: true } => ValuationText.OutOfReach,
            { } known => StatusWord(known.IsProved),
        };

    private static string StatusWord(bool isProved) => isProved ? "proved" : "estimate";

    private static Figure<AgentResult> WithStatusInTable(Figure<AgentResult> figure) =>
        figure.Name == "status" ? figure with { Places = figure.Places | Places.Table } : figure;
}

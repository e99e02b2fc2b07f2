using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis.Answers;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Grids;

/// <summary>The best decision in each circumstance, as decisions.csv has it.</summary>
internal static class DecisionTable
{
    public static Section Create(StudyLayout layout, int maxRows)
    {
        var decisions = layout.Results.Decisions;
        var words = new DecisionWords(layout);
        List<(string Header, Func<Answer, string> Cell)> columns =
        [
            ("Circumstance", answer => words.Circumstance(answer.Alternatives[0])),
            ("Decision", answer => answer.Best is { } best ? words.Decision(best) : "none"),
            (layout.Judged.Title, answer => answer.Best is { } best ? layout.JudgedText(best) : Rounded.Undefined),
            ("Ties", answer => answer.Best is null ? Rounded.Undefined : Count(answer.Ties.Count)),
        ];
        if (decisions.ForAll is { } single)
        {
            columns.Add(("Regret", answer => layout.Judged.Brief(single.RegretIn(answer))));
        }

        var onSharedDraws = layout.Results.Study.Replications.DependOnResults
            ? ", on the draws that the two share"
            : "";
        var note = Prose.Sentences(
            "Ties are the other decisions within the noise.",
            decisions.ForAll is null ? null : $"Regret is what the best single decision loses there{onSharedDraws}.",
            layout.AdjustmentNote,
            decisions.Answers.Count > maxRows
                ? $"decisions.csv has all {Count(decisions.Answers.Count)} circumstances."
                : null
        );
        var table = Table.Create(decisions.Answers.Thin(maxRows), textColumns: 2, note, columns);
        return new Section("The best decision in each circumstance") { Table = table };
    }
}

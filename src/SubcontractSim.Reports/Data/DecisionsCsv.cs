using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Answers;

namespace SubcontractSim.Reports.Data;

/// <summary>
/// A row for each circumstance, with its best decision. The columns are a contract: add to them, and change none.
/// </summary>
internal static class DecisionsCsv
{
    public static void Write(StudyResults results, Stream output)
    {
        var study = results.Study;
        var decisions = results.Decisions;
        var chosenAxes = Enumerable
            .Range(0, study.Axes.Count)
            .Where(axis => study.Axes[axis].Paths.Intersect(study.Judging!.Choose!).Any())
            .ToList();
        var otherAxes = Enumerable.Range(0, study.Axes.Count).Except(chosenAxes);
        Column<Answer>[] columns =
        [
            .. otherAxes.SelectMany(axis => PathColumns(axis, answer => answer.Alternatives[0])),
            .. chosenAxes.SelectMany(axis => PathColumns(axis, answer => answer.Best)),
            new("policy", PolicyOf),
            new("mean", answer => MeanOf(answer)?.Mean),
            new("ci_low", answer => MeanOf(answer)?.Low),
            new("ci_high", answer => MeanOf(answer)?.High),
            new("ties", answer => answer.Best is null ? null : answer.Ties.Count),
            new("regret", answer => decisions.ForAll?.RegretIn(answer)),
        ];
        Csv.Write(output, columns, decisions.Answers);

        IEnumerable<Column<Answer>> PathColumns(int axis, Func<Answer, Alternative?> alternativeOf) =>
            study
                .Axes[axis]
                .Paths.Select(
                    (path, index) => new Column<Answer>(path, answer => ValuesAt(axis, alternativeOf(answer))?[index])
                );

        IReadOnlyList<string>? ValuesAt(int axis, Alternative? alternative) =>
            alternative is { Point: var point }
                ? study.Axes[axis].Steps[Axis.StepsAt(study.Axes, point - 1)[axis]]
                : null;

        string? PolicyOf(Answer answer)
        {
            var alternative = decisions.IsPolicyADecision ? answer.Best : answer.Alternatives[0];
            return alternative is { Policy: var policy } ? study.Policies[policy] : null;
        }

        Estimate? MeanOf(Answer answer) => answer.Best is { } best ? results.Of(best).Judged : null;
    }
}

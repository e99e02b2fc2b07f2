using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Sensitivity;

namespace SubcontractSim.Reports.Data;

/// <summary>Each policy's ranking of the inputs. The columns are a contract: add to them, and change none.</summary>
internal static class SensitivityCsv
{
    public static void Write(StudyResults results, Stream output)
    {
        Column<Row>[] columns =
        [
            new("policy", row => row.Policy),
            new("path", row => string.Join(" + ", row.Paths)),
            .. ShareColumns("first_order", row => row.Effect?.FirstOrder),
            .. ShareColumns("total", row => row.Effect?.Total),
            new("n", row => row.Draws),
        ];
        Csv.Write(output, columns, Rows(results));
    }

    private static IEnumerable<Row> Rows(StudyResults results)
    {
        var sensitivity = results.Sensitivity!;
        foreach (var (index, policy) in results.Study.Policies.Index())
        {
            var ranking = sensitivity.Ranking(index);
            var rows =
                ranking.Status == RankingStatus.Ranked
                    ? ranking.Effects.Select(effect => new Row(policy, effect.Paths, effect, ranking.Draws))
                    : sensitivity.Inputs.Select(paths => new Row(policy, paths, Effect: null, ranking.Draws));
            foreach (var row in rows)
            {
                yield return row;
            }
        }
    }

    private static Column<Row>[] ShareColumns(string name, Func<Row, VarianceShare?> share) =>
        [
            new(name, row => share(row)?.Value),
            new($"{name}_ci_low", row => share(row)?.Low),
            new($"{name}_ci_high", row => share(row)?.High),
        ];

    private sealed record Row(string Policy, IReadOnlyList<string> Paths, InputEffect? Effect, int Draws);
}

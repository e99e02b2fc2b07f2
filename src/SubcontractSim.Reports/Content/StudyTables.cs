using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using static SubcontractSim.Input.Wording;
using PointColumn = (string Header, System.Func<SubcontractSim.Studies.Analysis.PointResults, string> Cell);

namespace SubcontractSim.Reports.Content;

internal static class StudyTables
{
    /// <summary>Mean payoff ± interval, by point and policy.</summary>
    public static Table Payoffs(StudyResults results, int most)
    {
        var study = results.Study;
        PointColumn[] replications = [("Replications", point => Count(point.Played))];
        return Table.Of<PointResults>(
            results.Points.Thin(most),
            textColumns: study.VariedPaths.Count(),
            results.Points.Count > most
                ? $"These are {most} of the {Count(results.Points.Count)} points, evenly spaced. summary.csv has all."
                : null,
            [
                .. study.VariedPaths.Select(
                    (path, i) =>
                        (PointColumn)
                            (StudyLayout.Name(path), point =>
                                StudyLayout.Value(study.SettingsAt(point.Point).ElementAt(i).Value)
                            )
                ),
                .. study.Policies.Select(
                    (policy, i) => (PointColumn)(policy, point => Rounded.Interval(point.Policies[i].Payoff))
                ),
                .. study.Replications.Precision is null ? [] : replications,
            ]
        );
    }
}

using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

internal static class StudyTables
{
    /// <summary>Mean payoff ± interval, by point and policy.</summary>
    public static Table Payoffs(StudyResults results, int maxRows)
    {
        var study = results.Study;
        List<(string Header, Func<PointResults, string> Cell)> columns = [];
        foreach (var (pathIndex, path) in study.VariedPaths.Index())
        {
            columns.Add((StudyLayout.DisplayPath(path), point => VariedValue(point, pathIndex)));
        }

        var textColumns = columns.Count;
        foreach (var (policyIndex, policy) in study.Policies.Index())
        {
            columns.Add((policy, point => Rounded.Interval(point.Policies[policyIndex].Payoff)));
        }

        // With a precision or a search for the best, each point has its own number of replications.
        if (study.Replications.DependOnResults)
        {
            columns.Add(("Replications", point => Count(point.Played)));
        }

        var pointCount = results.Points.Count;
        var note =
            pointCount > maxRows
                ? $"These are {maxRows} of the {Count(pointCount)} points, evenly spaced. summary.csv has all."
                : null;
        if (SelectionFindings.ScalingNote(results) is { } scaling)
        {
            note = $"{note} {scaling}".TrimStart();
        }

        return Table.Create(results.Points.Thin(maxRows), textColumns, note, columns);

        string VariedValue(PointResults point, int pathIndex)
        {
            var setting = study.SettingsAt(point.Point).ElementAt(pathIndex);
            return StudyLayout.DisplayValue(setting.Value);
        }
    }
}

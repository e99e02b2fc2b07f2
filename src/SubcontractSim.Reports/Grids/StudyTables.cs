using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Grids;

internal static class StudyTables
{
    /// <summary>It promises an interval only if some point has one.</summary>
    public static string JudgedTitle(StudyLayout layout) =>
        (HasIntervals(layout.Results), layout.Results.HasVariance) switch
        {
            (true, _) => $"{layout.Judged.Title} ± 95% interval",
            (_, false) => layout.Judged.Title,
            _ => layout.Judged.Figure.Label,
        };

    public static bool HasIntervals(StudyResults results) =>
        results.Points.SelectMany(point => point.Policies).Any(policy => policy.Judged.HalfWidth is not null);

    /// <summary>Mean payoff ± interval, by point and policy.</summary>
    public static Table Judged(StudyLayout layout, int maxRows)
    {
        var results = layout.Results;
        var study = results.Study;
        var columns = PointColumns(layout);
        var textColumns = columns.Count;
        foreach (var (policyIndex, policy) in study.Policies.Index())
        {
            columns.Add((policy, point => layout.Judged.Interval(point.Policies[policyIndex].Judged)));
        }

        // With a precision or a search for the best, each point has its own number of replications.
        if (study.Replications.DependOnResults)
        {
            columns.Add(("Replications", point => Count(point.Played)));
        }

        var rows = TableRows.Choose(layout, maxRows);
        var note = Prose.Sentences(rows.Note, layout.AdjustmentNote);
        return Table.Create(rows.Points, textColumns, note, columns);
    }

    /// <summary>The lead policy's means of some figures, by point.</summary>
    public static Table Figures(StudyLayout layout, IReadOnlyList<Figure> figures, int maxRows)
    {
        var columns = PointColumns(layout);
        var textColumns = columns.Count;
        foreach (var figure in figures)
        {
            columns.Add((figure.Label, point => Rounded.Interval(layout.LeadEstimate(point, figure.Name), figure)));
        }

        const string Means =
            "Means ± 95% interval. A share is the mean of the runs' shares, and its interval is in percentage points.";
        var rows = TableRows.Choose(layout, maxRows);
        var note = Prose.Sentences(HasIntervals(layout.Results) ? Means : null, rows.Note, layout.AdjustmentNote);
        return Table.Create(rows.Points, textColumns, note, columns);
    }

    /// <summary>The columns that say which point a row is.</summary>
    public static List<(string Header, Func<PointResults, string> Cell)> PointColumns(StudyLayout layout)
    {
        var results = layout.Results;
        var study = results.Study;
        List<(string Header, Func<PointResults, string> Cell)> columns = [];
        foreach (var (pathIndex, path) in study.VariedPaths.Index())
        {
            columns.Add((layout.NameOf(path), point => VariedValue(point, pathIndex)));
        }

        foreach (var type in results.Markets.TypesWithRoundedShares)
        {
            columns.Add(($"{type} agents", point => Count(results.Markets.At(point).CountOf(type))));
        }

        return columns;

        string VariedValue(PointResults point, int pathIndex)
        {
            var setting = study.SettingsAt(point.Point).ElementAt(pathIndex);
            return AxisValues.DisplayValue(setting.Value);
        }
    }
}

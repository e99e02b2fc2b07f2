using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Answers;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Grids;

internal static class StudyTables
{
    private const string ChosenMark = "*";
    private const string LimitMark = "x";

    /// <summary>The title of the judged figure. It mentions an interval only if some point has one.</summary>
    public static string JudgedTitle(StudyLayout layout) =>
        (HasIntervals(layout.Results), layout.Results.HasVariance) switch
        {
            (true, _) => $"{layout.Judged.Title} ± 95% interval",
            (_, false) => layout.Judged.Title,
            _ => layout.Judged.Figure.Label,
        };

    public static bool HasIntervals(StudyResults results) =>
        results.Points.SelectMany(point => point.Policies).Any(policy => policy.Judged.HalfWidth is not null);

    /// <summary>The judged figure with its interval, and a mark if it is the answer or breaks a limit.</summary>
    public static string Cell(StudyLayout layout, Alternative alternative) =>
        Marked(layout.JudgedText(alternative), layout.StandingOf(alternative));

    public static string Marked(string text, Standing standing) =>
        standing switch
        {
            Standing.Chosen => $"{ChosenMark} {text}",
            Standing.BreaksLimit => $"{LimitMark} {text}",
            _ => text,
        };

    /// <summary>Says what the marks among these cells mean.</summary>
    public static string? Legend(StudyLayout layout, IEnumerable<Alternative> cells)
    {
        var standings = cells.Select(layout.StandingOf).ToHashSet();
        return Prose.Sentences(
            standings.Contains(Standing.Chosen) ? $"{ChosenMark} marks the answer." : null,
            standings.Contains(Standing.BreaksLimit) ? $"{LimitMark} breaks a limit." : null
        );
    }

    /// <summary>The judged figure, by point and policy.</summary>
    public static Table Judged(StudyLayout layout, int maxRows)
    {
        var results = layout.Results;
        var study = results.Study;
        var columns = PointColumns(layout);
        var textColumns = columns.Count;
        string? displacement = null;
        foreach (var (policyIndex, policy) in layout.JudgedPolicies)
        {
            columns.Add((policy, point => Cell(layout, new Alternative(point.Point, policyIndex))));
        }

        if (layout.VariedAxes.Count == 1 && AddedUnits.In(layout).FirstOrDefault() is { } units)
        {
            var policy = layout.JudgedPolicies.Count() > 1 ? $" under {layout.LeadName}" : "";
            displacement = units.Displacement;
            var gains = units.StepsIn(layout.SliceThroughBest(units.Axis)).ToDictionary(step => step.Point.Point);
            columns.Add(
                (units.ColumnHeader + policy, point =>
                    gains.TryGetValue(point.Point, out var step) ? layout.Judged.Interval(step.GainEach) : ""
                )
            );
        }

        // With a precision or a search for the best, each point has its own number of replications.
        if (study.Replications.DependOnResults)
        {
            columns.Add(("Replications", point => Count(point.Played)));
        }

        var rows = TableRows.Choose(layout, maxRows);
        var cells = rows.Points.SelectMany(point =>
            layout.JudgedPolicies.Select(policy => new Alternative(point.Point, policy.Index))
        );
        var note = Prose.Sentences(Legend(layout, cells), displacement, rows.Note, layout.AdjustmentNote);
        return Table.Create(rows.Points, textColumns, note, columns);
    }

    /// <summary>The lead policy's means of some figures, by point.</summary>
    public static Table Figures(StudyLayout layout, IReadOnlyList<Figure> figures, int maxRows)
    {
        var columns = PointColumns(layout);
        var textColumns = columns.Count;
        foreach (var figure in figures)
        {
            columns.Add((figure.Label, point => Mean(figure, point)));
        }

        const string Means =
            "Means ± 95% interval. A share is the mean of the runs' shares, and its interval is in percentage points.";
        var rows = TableRows.Choose(layout, maxRows);
        var note = Prose.Sentences(HasIntervals(layout.Results) ? Means : null, rows.Note, layout.AdjustmentNote);
        return Table.Create(rows.Points, textColumns, note, columns);

        string Mean(Figure figure, PointResults point)
        {
            var mean = Rounded.Interval(layout.LeadEstimate(point, figure.Name), figure);
            return layout.WithShareServed(mean, figure, layout.LeadAt(point));
        }
    }

    /// <summary>The columns that say which point a row is.</summary>
    private static List<(string Header, Func<PointResults, string> Cell)> PointColumns(StudyLayout layout)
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

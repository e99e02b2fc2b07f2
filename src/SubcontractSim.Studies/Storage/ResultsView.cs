using System.Globalization;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// The view <c>results</c> and its table <c>points</c>, which show the present study to other programs.
/// They are made anew from the manifest and the catalog whenever a study starts, and subsim never reads them.
/// </summary>
internal static class ResultsView
{
    // The id, the point's number and its replications come before the varied values.
    private const int FirstValueColumn = 3;

    private enum ColumnType
    {
        Integer,
        Real,
        Text,
    }

    public static void Drop(StoreConnection connection) =>
        connection.Execute("DROP VIEW IF EXISTS results; DROP TABLE IF EXISTS points");

    public static void Create(StoreConnection connection, Manifest study, Catalog catalog)
    {
        CreatePoints(connection, study, catalog);
        var table = new RunsTable(catalog);
        var policies = catalog.StudyPolicies.Select(id => $"WHEN {id} THEN {Quote(catalog.Policies[id].Name, '\'')}");
        var statuses = Enum.GetValues<RunStatus>().Select(status => $"WHEN {(int)status} THEN '{status.ToWord()}'");
        string[] columns =
        [
            "point",
            .. study.VariedPaths.Select((path, index) => $"v{index} AS {Quote(path, '"')}"),
            "replication",
            $"CASE policy_id {string.Join(' ', policies)} END AS policy",
            $"CASE status {string.Join(' ', statuses)} END AS status",
            .. study.StoredMetrics.Select(metric => $"{MetricSql(metric, table, catalog)} AS {Quote(metric, '"')}"),
            .. AgentCounts.Names(CountedTypes(study), study.VariedPaths).Select(CountSql),
            "error",
        ];
        connection.Execute(
            $"""
            CREATE VIEW results AS SELECT {string.Join(", ", columns)}
            FROM points JOIN {RunsTable.Name} ON point_id = id
            WHERE replication <= replications AND policy_id IN ({string.Join(", ", catalog.StudyPolicies)})
            """
        );
    }

    /// <summary>Hides the runs beyond those that each point turned out to need.</summary>
    public static void LimitReplications(StoreConnection connection, Catalog catalog, IEnumerable<int> byPoint)
    {
        using var transaction = connection.BeginTransaction();
        using var update = connection.Prepare("UPDATE points SET replications = ? WHERE id = ?");
        foreach (var (id, replications) in catalog.StudyPoints.Zip(byPoint))
        {
            update.Bind(0, replications);
            update.Bind(1, id);
            update.Execute();
        }

        transaction.Commit();
    }

    private static IReadOnlyList<string> CountedTypes(Manifest study) => study.AgentCounts is null ? [] : study.Types;

    private static string CountSql(string metric, int index) => $"n{index} AS {Quote(metric, '"')}";

    private static void CreatePoints(StoreConnection connection, Manifest study, Catalog catalog)
    {
        var types = study.Axes.SelectMany(axis =>
            axis.Paths.Select((_, path) => ChooseType([.. axis.Steps.Select(step => step[path])]))
        );
        ColumnType[] valueTypes = [.. types];
        var valueColumns = string.Concat(valueTypes.Select((type, index) => $", v{index} {type}"));
        var countedTypes = CountedTypes(study);
        var countColumns = string.Concat(countedTypes.Select((_, index) => $", n{index} INTEGER"));
        var moreColumns = valueColumns + countColumns;
        connection.Execute(
            $"CREATE TABLE points (id INTEGER PRIMARY KEY, point INTEGER, replications INTEGER{moreColumns})"
        );

        var firstCountColumn = FirstValueColumn + valueTypes.Length;
        var parameters = string.Join(", ", Enumerable.Repeat("?", firstCountColumn + countedTypes.Count));
        using var insert = connection.Prepare($"INSERT INTO points VALUES ({parameters})");
        for (var point = 1; point <= study.Points; point++)
        {
            insert.Bind(0, catalog.StudyPoints[point - 1]);
            insert.Bind(1, point);
            insert.Bind(2, study.Replications.Max);
            foreach (var (index, setting) in study.SettingsAt(point).Index())
            {
                BindValue(insert, FirstValueColumn + index, setting.Value, valueTypes[index]);
            }

            foreach (var (index, count) in (study.AgentCounts?[point - 1] ?? []).Index())
            {
                insert.Bind(firstCountColumn + index, count);
            }

            insert.Execute();
        }
    }

    private static void BindValue(Statement insert, int parameter, string value, ColumnType type)
    {
        if (type == ColumnType.Real)
        {
            insert.Bind(parameter, double.Parse(value, CultureInfo.InvariantCulture));
            return;
        }

        // An integer column converts the text itself, to the last digit.
        insert.Bind(parameter, value);
    }

    // A column has one type, as R needs. A name such as 007 is no number, because a number would not be written so.
    private static ColumnType ChooseType(string[] values)
    {
        var culture = CultureInfo.InvariantCulture;
        if (values.All(value => long.TryParse(value, culture, out var whole) && whole.ToString(culture) == value))
        {
            return ColumnType.Integer;
        }

        return values.All(IsNumber) ? ColumnType.Real : ColumnType.Text;
    }

    private static bool IsNumber(string value)
    {
        var culture = CultureInfo.InvariantCulture;
        if (!double.TryParse(value, NumberStyles.Float, culture, out var number) || !double.IsFinite(number))
        {
            return false;
        }

        var hasLeadingZero = value is ['0', >= '0' and <= '9', ..];
        return !hasLeadingZero;
    }

    private static string MetricSql(string metric, RunsTable table, Catalog catalog)
    {
        var column = table.ColumnName(metric);
        var implied = catalog.MetricSets.Select(set => MetricMapping.ImpliedValue(set, metric)).ToList();
        if (implied.Find(value => value is not null) is not { } impliedValue)
        {
            return column;
        }

        var sets = string.Join(", ", Enumerable.Range(0, implied.Count).Where(id => implied[id] is not null));
        var number = impliedValue.ToString(CultureInfo.InvariantCulture);
        return $"CASE WHEN metric_set IN ({sets}) AND status <> {(int)RunStatus.Failed} "
            + $"THEN CAST({number} AS REAL) ELSE {column} END";
    }

    // SQL has no way to write a NUL, which would end the statement.
    private static string Quote(string text, char mark)
    {
        var escaped = text.Replace('\0', '\uFFFD').Replace($"{mark}", $"{mark}{mark}", StringComparison.Ordinal);
        return $"{mark}{escaped}{mark}";
    }
}

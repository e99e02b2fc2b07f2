using System.Globalization;
using SubcontractSim.Studies.Metrics;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>
/// The view <c>results</c> and its <see cref="PointsTable"/>, which show the present study to other programs.
/// They are made anew from the manifest and the catalog whenever a study starts, and subsim never reads them.
/// </summary>
internal static class ResultsView
{
    public static void Drop(StoreConnection connection) =>
        connection.Execute("DROP VIEW IF EXISTS results; DROP TABLE IF EXISTS points");

    public static void Create(StoreConnection connection, Manifest study, Catalog catalog)
    {
        PointsTable.Create(connection, study, catalog);
        var table = new RunsTable(catalog);
        var policies = catalog.StudyPolicies.Select(id => $"WHEN {id} THEN {Quote(catalog.Policies[id].Name, '\'')}");
        var statuses = Enum.GetValues<RunStatus>().Select(status => $"WHEN {(int)status} THEN '{status.ToWord()}'");
        string[] columns =
        [
            "point",
            .. study.VariedPaths.Select((path, index) => $"{PointsTable.ValueColumn(index)} AS {Quote(path, '"')}"),
            "replication",
            $"CASE policy_id {string.Join(' ', policies)} END AS policy",
            $"CASE status {string.Join(' ', statuses)} END AS status",
            .. study.StoredMetrics.Select(metric => $"{MetricSql(metric, table, catalog)} AS {Quote(metric, '"')}"),
            .. AgentCounts.Names(PointsTable.CountedTypes(study), study.VariedPaths).Select(CountSql),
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

    private static string CountSql(string metric, int type) =>
        $"{PointsTable.CountColumn(type)} AS {Quote(metric, '"')}";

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

using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using SubcontractSim.Input;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage.Format1;

/// <summary>
/// Reads a store of format 1. There a point is a position in the grid, a policy is a position in the manifest's list,
/// and a run's metrics are one blob of little-endian doubles. It has no checksums.
/// </summary>
internal static class Format1Store
{
    public const int Format = 1;

    // The positions of the columns in the query of runs.
    private const int PointColumn = 0;
    private const int ReplicationColumn = 1;
    private const int PolicyColumn = 2;
    private const int StatusColumn = 3;
    private const int ErrorColumn = 4;
    private const int MetricsColumn = 5;

    private static readonly string[] RunMetrics =
    [
        "payoff",
        "upper_bound",
        "served",
        "share_of_optimum",
        "share_of_bound",
        "mean_speedup",
        "mean_speedup_share",
        "speedup_gini",
        "antithetical",
    ];

    private static readonly string[] TypeMetrics = ["payment", "share_served", "mean_speedup"];

    /// <exception cref="InvalidDataException">The manifest is not as it was written.</exception>
    public static Manifest ReadManifest(StoreConnection connection)
    {
        // A missing row is read as empty text, which fails to parse like any other damage.
        var json = connection.Execute("SELECT manifest FROM study") as string ?? "";
        var manifest = JsonSerializer.Deserialize(json, ManifestJson.Default.Manifest);
        if (manifest is null || !HasMetricsOfFormat1(manifest) || !HasGridOfItsScenario(manifest))
        {
            throw new InvalidDataException("The description of its study contradicts itself.");
        }

        return manifest;
    }

    /// <summary>Every run, in the present format. The shares that depend on other runs are left out.</summary>
    /// <exception cref="InvalidDataException">A row cannot be a run of the study.</exception>
    public static IEnumerable<RunRow> ReadRuns(
        StoreConnection connection,
        string table,
        Manifest study,
        Catalog catalog
    )
    {
        int[] keptMetrics = [.. study.StoredMetrics.Select(metric => study.Metrics.IndexOf(metric))];
        var sql = $"SELECT point, replication, policy, status, error, metrics FROM {table}";
        using var select = connection.CreateCommand(sql);
        using var row = select.ExecuteReader();
        while (row.Read())
        {
            var point = ReadInteger(row, PointColumn, least: 1, greatest: catalog.StudyPoints.Count);
            var replication = ReadInteger(row, ReplicationColumn, least: 1, greatest: int.MaxValue);
            var policy = ReadInteger(row, PolicyColumn, least: 0, greatest: catalog.StudyPolicies.Count - 1);
            var status = RunStatusConversions.FromWord(row.GetValue(StatusColumn) as string ?? "");
            yield return new RunRow(
                catalog.StudyPoints[point - 1],
                replication,
                catalog.StudyPolicies[policy],
                catalog.StudyMetricSet,
                (long)status,
                row.GetValue(ErrorColumn) as string,
                ReadValues(row, status, study.Metrics.Count, keptMetrics)
            );
        }
    }

    private static bool HasMetricsOfFormat1(Manifest manifest)
    {
        var hasExact = manifest.Policies.Contains("exact");
        var ofRuns = RunMetrics.Where(metric => hasExact || metric != "share_of_optimum");
        var ofTypes = manifest.Types.SelectMany(type => TypeMetrics.Select(metric => $"{metric}.{type}"));
        return manifest.Metrics.SequenceEqual(ofRuns.Concat(ofTypes));
    }

    private static bool HasGridOfItsScenario(Manifest manifest)
    {
        try
        {
            return manifest.PointKeys.Count == manifest.Points;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static int ReadInteger(SqliteDataReader row, int column, int least, int greatest)
    {
        if (row.GetValue(column) is not long value || value < least || value > greatest)
        {
            throw new InvalidDataException($"A run's {row.GetName(column)} is not one of the study's.");
        }

        return (int)value;
    }

    private static double[] ReadValues(SqliteDataReader row, RunStatus status, int metricCount, int[] keptMetrics)
    {
        var values = new double[keptMetrics.Length];
        if (status == RunStatus.Failed)
        {
            Array.Fill(values, double.NaN);
            return values;
        }

        if (row.GetValue(MetricsColumn) is not byte[] blob || blob.Length != metricCount * sizeof(double))
        {
            throw new InvalidDataException("A run does not have the study's metrics.");
        }

        var stored = MemoryMarshal.Cast<byte, double>(blob.AsSpan());
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = stored[keptMetrics[i]];
        }

        return values;
    }
}

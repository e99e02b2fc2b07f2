using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>A run that failed its checksum, by the identity that its row claims.</summary>
/// <param name="Point">Its number in the present study, or null if that has no such point.</param>
/// <param name="Policy">Null if the store knows no such policy.</param>
public sealed record DamagedRun(int? Point, long Replication, string? Policy);

/// <summary>The runs of a store that are not as they were written.</summary>
/// <param name="FirstRuns">The first few of them.</param>
public sealed record Damage(long Count, IReadOnlyList<DamagedRun> FirstRuns)
{
    private const int MaxRunsNamed = 20;
    private const string SetAsideTable = "damaged_runs";

    internal static Damage None { get; } = new(0, []);

    /// <summary>Reads every row, since one whose key is damaged would not be found by looking for it.</summary>
    internal static Damage Find(StoreConnection connection, Catalog catalog)
    {
        var count = 0L;
        var firstRuns = new List<DamagedRun>();
        using var reader = RunReader.ForAllRows(connection, new RunsTable(catalog), RunsTable.Name);
        while (reader.MoveNext())
        {
            if (reader.IsIntact)
            {
                continue;
            }

            count++;
            if (count <= MaxRunsNamed)
            {
                firstRuns.Add(Identify(reader.Row, catalog));
            }
        }

        return new Damage(count, firstRuns);
    }

    /// <summary>
    /// Copies the intact runs to a new table. A row whose key is damaged is out of order, so SQLite could not find it
    /// to delete it.
    /// </summary>
    internal static void Remove(StoreConnection connection, RunsTable table)
    {
        connection.SetTableAside(RunsTable.Name, SetAsideTable);
        table.Create(connection);
        CopyIntactRuns(connection, table);
        connection.Execute($"DROP TABLE {SetAsideTable}");
    }

    private static void CopyIntactRuns(StoreConnection connection, RunsTable table)
    {
        using var reader = RunReader.ForAllRows(connection, table, SetAsideTable);
        using var writer = new RunWriter(connection, table);
        while (reader.MoveNext())
        {
            if (reader.IsIntact)
            {
                writer.Write(reader.Row);
            }
        }
    }

    // A damaged id may be any number.
    private static DamagedRun Identify(RunRow row, Catalog catalog)
    {
        var pointIndex = catalog.StudyPoints.IndexOf(int.CreateSaturating(row.PointId));
        var policy = catalog.Policies.ElementAtOrDefault(int.CreateSaturating(row.PolicyId));
        return new DamagedRun(pointIndex >= 0 ? pointIndex + 1 : null, row.Replication, policy?.Name);
    }
}

using Microsoft.Data.Sqlite;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage.Format1;

/// <summary>Rewrites a store of format 1 in the present format.</summary>
internal static class Format1Migration
{
    private const string OldRuns = "runs_of_format_1";

    /// <summary>It is one transaction, so a killed process or a full disk leaves format 1 whole.</summary>
    /// <param name="study">The store's own manifest.</param>
    public static void Run(StoreConnection connection, Manifest study)
    {
        // A write-ahead log would hold a second copy of every new page.
        connection.Execute("PRAGMA journal_mode = DELETE");

        var catalog = Catalog.Empty.Including(study);
        using var transaction = connection.BeginTransaction();
        connection.SetTableAside("runs", OldRuns);
        connection.Execute("DROP TABLE study");
        StoreSchema.Create(connection, study, catalog);
        CopyRuns(connection, study, catalog);
        connection.Execute($"DROP TABLE {OldRuns}");
        transaction.Commit();
    }

    /// <summary>Gives back the room that the old runs took. This too is all or nothing.</summary>
    public static void Shrink(StoreConnection connection, Manifest study)
    {
        var table = new RunsTable(Catalog.Empty.Including(study));
        try
        {
            connection.Execute($"PRAGMA page_size = {table.PageSize}; VACUUM");
        }
        catch (SqliteException)
        {
            // VACUUM needs room for a copy, and no other reader. If it fails, the store is still sound, and new runs
            // fill the unused space.
        }
    }

    private static void CopyRuns(StoreConnection connection, Manifest study, Catalog catalog)
    {
        using var writer = new RunWriter(connection, new RunsTable(catalog));
        foreach (var row in Format1Store.ReadRuns(connection, OldRuns, study, catalog))
        {
            writer.Write(row);
        }
    }
}

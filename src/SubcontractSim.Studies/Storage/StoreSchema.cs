using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>Makes the tables of a store that has no runs yet.</summary>
internal static class StoreSchema
{
    /// <summary>Belongs inside a transaction, so that the file's format and its tables change together.</summary>
    public static void Create(StoreConnection connection, Manifest study, Catalog catalog)
    {
        connection.Execute($"PRAGMA application_id = {Store.ApplicationId}; PRAGMA user_version = {Store.Format}");
        StudyTable.Create(connection);
        StudyTable.Write(connection, study, catalog);
        new RunsTable(catalog).Create(connection);
        ResultsView.Create(connection, study, catalog);
    }
}

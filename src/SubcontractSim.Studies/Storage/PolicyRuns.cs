using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>All the stored runs under a policy's name, at present and former points.</summary>
internal static class PolicyRuns
{
    /// <summary>Whether any of them did not fail.</summary>
    public static bool HaveResult(StoreConnection connection, Catalog catalog, string policy)
    {
        var condition = $"{Condition(catalog, policy)} AND status <> {(int)RunStatus.Failed}";
        return (long)connection.Execute($"SELECT EXISTS (SELECT 1 FROM {RunsTable.Name} WHERE {condition})")! == 1;
    }

    public static void Delete(StoreConnection connection, Catalog catalog, string policy) =>
        connection.Execute($"DELETE FROM {RunsTable.Name} WHERE {Condition(catalog, policy)}");

    private static string Condition(Catalog catalog, string policy)
    {
        var ids = catalog.Policies.Index().Where(stored => stored.Item.Name == policy).Select(stored => stored.Index);
        return $"policy_id IN ({string.Join(", ", ids)})";
    }
}

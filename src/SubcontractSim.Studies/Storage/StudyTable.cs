using System.Text.Json;

namespace SubcontractSim.Studies.Storage;

/// <summary>The table whose one row holds a store's manifest and catalog, under one checksum.</summary>
internal static class StudyTable
{
    public static void Create(StoreConnection connection) =>
        connection.Execute("CREATE TABLE study (manifest TEXT NOT NULL, catalog TEXT NOT NULL, checksum INTEGER)");

    public static void Write(StoreConnection connection, Manifest manifest, Catalog catalog)
    {
        var manifestJson = JsonSerializer.Serialize(manifest, ManifestJson.Default.Manifest);
        var catalogJson = JsonSerializer.Serialize(catalog, ManifestJson.Default.Catalog);
        var checksum = ComputeChecksum(manifestJson, catalogJson);
        connection.Execute("DELETE FROM study");
        connection.Execute("INSERT INTO study VALUES ($1, $2, $3)", manifestJson, catalogJson, checksum);
    }

    /// <exception cref="InvalidDataException">The row is not as it was written.</exception>
    public static (Manifest Manifest, Catalog Catalog) Read(StoreConnection connection)
    {
        using var row = connection.Prepare("SELECT manifest, catalog, checksum FROM study");
        if (!row.Step())
        {
            throw new InvalidDataException("The description of its study is missing.");
        }

        var manifestJson = row.ReadText(0) ?? "";
        var catalogJson = row.ReadText(1) ?? "";
        if (ComputeChecksum(manifestJson, catalogJson) != row.ReadInteger(2))
        {
            throw new InvalidDataException("The description of its study fails its checksum.");
        }

        var manifest = JsonSerializer.Deserialize(manifestJson, ManifestJson.Default.Manifest);
        var catalog = JsonSerializer.Deserialize(catalogJson, ManifestJson.Default.Catalog);
        if (manifest is null || catalog is null)
        {
            throw new InvalidDataException("The description of its study is empty.");
        }

        return (manifest, catalog);
    }

    private static int ComputeChecksum(string manifestJson, string catalogJson) =>
        Checksum.Start.Add(manifestJson).Add(catalogJson).Value;
}

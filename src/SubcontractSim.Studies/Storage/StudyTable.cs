using System.Text.Json;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Studies.Storage;

/// <summary>The table whose one row holds a store's manifest and catalog, under one checksum.</summary>
internal static class StudyTable
{
    private const int ManifestColumn = 0;
    private const int CatalogColumn = 1;
    private const int ChecksumColumn = 2;

    public static void Create(StoreConnection connection) =>
        connection.Execute("CREATE TABLE study (manifest TEXT NOT NULL, catalog TEXT NOT NULL, checksum INTEGER)");

    public static void Write(StoreConnection connection, Manifest manifest, Catalog catalog)
    {
        var manifestJson = JsonSerializer.Serialize(manifest, ManifestJson.Default.Manifest);
        var catalogJson = JsonSerializer.Serialize(catalog, ManifestJson.Default.Catalog);
        connection.Execute("DELETE FROM study");
        using var insert = connection.Prepare("INSERT INTO study VALUES (?, ?, ?)");
        insert.Bind(ManifestColumn, manifestJson);
        insert.Bind(CatalogColumn, catalogJson);
        insert.Bind(ChecksumColumn, ComputeChecksum(manifestJson, catalogJson));
        insert.Execute();
    }

    /// <exception cref="InvalidDataException">The row is not as it was written.</exception>
    public static (Manifest Manifest, Catalog Catalog) Read(StoreConnection connection)
    {
        using var row = connection.Prepare("SELECT manifest, catalog, checksum FROM study");
        if (!row.Step())
        {
            throw new InvalidDataException("The description of its study is missing.");
        }

        var manifestJson = row.ReadText(ManifestColumn) ?? "";
        var catalogJson = row.ReadText(CatalogColumn) ?? "";
        if (ComputeChecksum(manifestJson, catalogJson) != row.ReadInteger(ChecksumColumn))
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

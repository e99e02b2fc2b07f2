using System.Text.Json;
using SubcontractSim.Input;

namespace SubcontractSim.Studies.Storage;

/// <summary>A study's SQLite file. docs/studies.md describes the format, which every later release must open.</summary>
public sealed class Store : IDisposable
{
    public const int Format = 1;

    /// <summary>"SUBS", which marks the file as a store.</summary>
    internal const int ApplicationId = 0x53554253;

    // SQLite's user_version in a file that has never been written.
    private const int FormatOfEmptyFile = 0;

    private static readonly string Schema = $"""
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Format};
        CREATE TABLE study (manifest TEXT NOT NULL);
        {RunsTable.Schema}
        """;

    private readonly string _path;
    private readonly StoreConnection _connection;
    private readonly StoreJournal _journal;

    /// <param name="initial">The study to begin if the file holds none.</param>
    /// <param name="shownPath">The file that errors name, if this one is a copy of it.</param>
    internal Store(string path, Manifest? initial, string? shownPath = null)
    {
        _path = shownPath ?? path;
        _connection = new StoreConnection(path, _path);
        _journal = new StoreJournal(_connection, FileSystemKind.IsLocal(Path.GetDirectoryName(path)!));
        try
        {
            Manifest = _connection.ExplainFailures(() => Open(initial));
        }
        catch
        {
            _connection.Dispose();
            throw;
        }
    }

    public Manifest Manifest { get; private set; }

    /// <summary>Commits some results, all or none. A trial that is already there is replaced.</summary>
    public void Add(IReadOnlyList<TrialResult> results) =>
        _connection.ExplainFailures(() => RunsTable.Insert(_connection, results));

    /// <summary>The stored trials of one point, or of all, in grid order.</summary>
    public IEnumerable<TrialResult> Trials(int? point = null)
    {
        var firstPoint = point ?? 1;
        var lastPoint = point ?? Manifest.Points;
        using var select = RunsTable.SelectPoints(_connection, firstPoint, lastPoint);
        using var rows = _connection.ExplainFailures(select.ExecuteReader);
        var readTrial = () => RunsTable.ReadTrial(rows, Manifest.Policies.Count);
        while (_connection.ExplainFailures(readTrial) is { } trial)
        {
            yield return trial;
        }
    }

    public void Dispose() => _connection.Dispose();

    internal void ReplaceManifest(Manifest manifest)
    {
        _connection.ExplainFailures(() => _connection.Execute("UPDATE study SET manifest = $1", ToJson(manifest)));
        Manifest = manifest;
    }

    private static string ToJson(Manifest manifest) =>
        JsonSerializer.Serialize(manifest, ManifestJson.Default.Manifest);

    private Manifest Open(Manifest? initial)
    {
        _connection.Open();
        _journal.Prepare();
        var format = (long)_connection.Execute("PRAGMA user_version")!;
        if (format > Format)
        {
            throw new InputException(
                new Location(_path),
                $"The store has format {format}, and subsim {Product.Version} reads up to format {Format}. "
                    + $"Update subsim."
            );
        }

        if (format == FormatOfEmptyFile)
        {
            CreateTables(initial);
        }

        _journal.Start();
        return ReadManifest();
    }

    private void CreateTables(Manifest? manifest)
    {
        if (manifest is null)
        {
            throw new InputException(new Location(_path), $"The store is empty. Run {Remedy.PlayStudy} first.");
        }

        using var transaction = _connection.BeginTransaction();
        _connection.Execute(Schema);
        _connection.Execute("INSERT INTO study VALUES ($1)", ToJson(manifest));
        transaction.Commit();
    }

    private Manifest ReadManifest()
    {
        // A missing row is read as empty text, which fails to parse like any other damage.
        var json = _connection.Execute("SELECT manifest FROM study") as string ?? "";
        var manifest = JsonSerializer.Deserialize(json, ManifestJson.Default.Manifest);
        return manifest ?? throw new JsonException("The manifest is null.");
    }
}

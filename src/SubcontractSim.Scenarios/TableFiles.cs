using SubcontractSim.Input;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios;

/// <summary>
/// The tables that a scenario names. Each is read from disk once, so the bytes that a study hashes and
/// sends to workers are the bytes that its agents came from.
/// </summary>
public sealed class TableFiles
{
    private readonly Dictionary<string, InputFile> _files = [];

    /// <summary>Where table names are looked up. Null for a restored scenario, which never reads the disk.</summary>
    private readonly string? _folder;

    internal TableFiles(string folder) => _folder = folder;

    internal TableFiles(IReadOnlyDictionary<string, byte[]> contents) =>
        _files = contents.ToDictionary(table => table.Key, table => new InputFile(table.Key, table.Value));

    /// <summary>Each table's bytes, by its name in the scenario.</summary>
    public IReadOnlyDictionary<string, byte[]> Contents =>
        _files.ToDictionary(table => table.Key, table => table.Value.Bytes);

    /// <summary>How each table was read.</summary>
    public List<TableSummary> Summaries { get; } = [];

    /// <summary>Where the tables were read from.</summary>
    public IEnumerable<string> Paths => _files.Values.Select(file => file.Name);

    internal void Add(string name, InputFile file) => _files.Add(name, file);

    internal InputFile Open(string name, Location namedAt)
    {
        if (_files.TryGetValue(name, out var known))
        {
            return known;
        }

        if (_folder is null)
        {
            throw new InputException(namedAt, $"The table '{name}' did not come with the scenario.");
        }

        var path = Path.Combine(_folder, name.Replace('\\', '/'));
        var file = InputFile.Read(path, namedAt);
        Add(name, file);
        return file;
    }
}

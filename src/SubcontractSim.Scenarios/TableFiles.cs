using SubcontractSim.Input;

namespace SubcontractSim.Scenarios;

/// <summary>The tables that a scenario names. Each is read once, so what is hashed and sent is what was used.</summary>
public sealed class TableFiles
{
    private readonly Dictionary<string, InputFile> _files = [];
    private readonly string? _folder;

    internal TableFiles(string folder) => _folder = folder;

    internal TableFiles(IReadOnlyDictionary<string, byte[]> contents) =>
        _files = contents.ToDictionary(table => table.Key, table => new InputFile(table.Key, table.Value));

    /// <summary>Each table's bytes, by its name in the scenario.</summary>
    public IReadOnlyDictionary<string, byte[]> Contents =>
        _files.ToDictionary(table => table.Key, table => table.Value.Bytes);

    /// <summary>Where the tables were read from.</summary>
    public IEnumerable<string> Paths => _files.Values.Select(file => file.Name);

    internal void Add(string name, InputFile file) => _files.Add(name, file);

    internal InputFile Open(string name, Location namedAt)
    {
        if (!_files.TryGetValue(name, out var file))
        {
            var folder = _folder
                ?? throw new InputException(namedAt, $"The table '{name}' did not come with the scenario.");
            Add(name, file = InputFile.Read(Path.Combine(folder, name.Replace('\\', '/')), namedAt));
        }

        return file;
    }
}

using System.Text;
using SubcontractSim.Input;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios;

/// <summary>A scenario or bare table with the command line's settings applied: the way into this assembly.</summary>
public sealed class ScenarioFile
{
    private const string CodePageAdvice = $"{TextDecoder.Assumption} If names look wrong, save it as UTF-8.";

    private readonly MapNode _root;
    private readonly ScenarioReader _reader;
    private readonly Problems _problems = new();

    private ScenarioFile(MapNode root, IReadOnlyList<Setting> settings, TableFiles tables, string defaultName)
    {
        _root = settings.Aggregate(root, Paths.Apply);
        _reader = new ScenarioReader(tables, defaultName, _problems);
        (Settings, Tables) = (settings, tables);
    }

    public IReadOnlyList<Setting> Settings { get; }

    /// <summary>The tables that have been read so far.</summary>
    public TableFiles Tables { get; }

    /// <summary>What was assumed while reading, which the user should know.</summary>
    public IReadOnlyList<Message> Notices => _problems.Notices;

    public bool HasStudy => _root.Find("study") is not null;

    /// <summary>
    /// The scenario as YAML, with settings applied, aliases expanded, and seed and processors spelt out.
    /// </summary>
    public string Resolved => YamlWriter.Document(ScenarioReader.WithDefaults(_root));

    /// <summary>Opens a scenario or table. The path <c>-</c> stands for standard input.</summary>
    /// <exception cref="InputException">The file cannot be read or parsed, or a setting does not fit it.</exception>
    public static ScenarioFile Open(string path, IReadOnlyList<Setting> settings, Stream standardInput)
    {
        var piped = path == "-";
        var file = piped ? InputFile.Read("standard input", standardInput) : InputFile.Read(path, new Location(path));
        var tables = new TableFiles(piped ? "" : Path.GetDirectoryName(path) ?? "");
        var name = piped ? file.Name : Path.GetFileNameWithoutExtension(path);
        if (!file.IsScenario)
        {
            var key = Path.GetFileName(path);
            var at = new Location(file.Name);
            tables.Add(key, file);
            return new ScenarioFile(
                new MapNode(at, [new Entry("agents", at, new ScalarNode(at, key))]),
                settings,
                tables,
                name
            );
        }

        var text = TextDecoder.Decode(file.WithinScenarioLimit(), encoding: null);
        var opened = new ScenarioFile(Parse(text, file.Name), settings, tables, name);
        if (text.AssumedCodePage)
        {
            opened._problems.Note(new Location(file.Name), CodePageAdvice);
        }

        return opened;
    }

    /// <summary>Opens a <see cref="Resolved"/> scenario and its tables, without touching the disk.</summary>
    public static ScenarioFile Restore(string resolved, IReadOnlyDictionary<string, byte[]> tables) =>
        new(YamlReader.Document(resolved, "scenario"), [], new TableFiles(tables), "scenario");

    /// <summary>The scenario's own values, whatever its study varies.</summary>
    /// <exception cref="InputException">The file has errors, which are all named.</exception>
    public Scenario ReadScenario()
    {
        var scenario = _reader.Read(_root);
        StudyReader.CheckKeys(_root, _problems);
        _problems.ThrowIfAny();
        return scenario;
    }

    /// <summary>The study, with every point validated.</summary>
    /// <exception cref="InputException">The file has errors, which are all named.</exception>
    public StudyPlan ReadStudy()
    {
        var plan = new StudyReader(_root, _reader, _problems).Read(Settings);
        _problems.ThrowIfAny();
        return plan;
    }

    /// <summary>How two <see cref="Resolved"/> scenarios differ, leaving aside some paths.</summary>
    public static IEnumerable<string> Changes(string before, string after, params string[] ignoredPaths) =>
        before == after
            ? []
            : Yaml.Changes.Between(
                YamlReader.Document(before, "stored scenario"),
                YamlReader.Document(after, "scenario"),
                ignoredPaths
            );

    /// <summary>A setting for a flag whose value is plain text, whatever it looks like.</summary>
    public static Setting TextSetting(string flag, string path, string text) =>
        new(path, YamlWriter.Inline(new ScalarNode(new Location(flag), text, IsQuoted: true))) { GivenBy = flag, IsShorthand = true };

    // In some code pages, half of a character reads as a backslash or a bracket.
    private static MapNode Parse((ArraySegment<byte> Utf8, bool AssumedCodePage) decoded, string file)
    {
        try
        {
            return YamlReader.Document(Encoding.UTF8.GetString(decoded.Utf8), file);
        }
        catch (InputException error) when (decoded.AssumedCodePage)
        {
            throw new InputException([.. error.Problems, $"{file}: {CodePageAdvice}"]);
        }
    }
}

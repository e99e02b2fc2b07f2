using System.Text;
using SubcontractSim.External;
using SubcontractSim.Input;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios;

/// <summary>A scenario or bare table with the user's settings applied. This is the assembly's entry point.</summary>
public sealed class ScenarioFile
{
    private const string CodePageAdvice = $"{TextDecoder.Assumption} If names look wrong, save it as UTF-8.";
    private const string OwnValuesAdvice =
        "The study is valid, but a single round uses the values that the study replaces. Mend those too.";

    private readonly string _defaultName;
    private readonly Problems _problems = new();

    private ScenarioFile(MapNode root, IReadOnlyList<Setting> settings, TableFiles tables, string defaultName)
    {
        Root = settings.Aggregate(root, PathSetter.Apply);
        _defaultName = defaultName;
        Settings = settings;
        Tables = tables;
    }

    public IReadOnlyList<Setting> Settings { get; }

    /// <summary>The policies that the file may name, besides the built-in ones. Set them before any reading.</summary>
    public IReadOnlyList<ExternalPolicy> Externals { get; set; } = [];

    /// <summary>The tables that have been read so far.</summary>
    public TableFiles Tables { get; }

    /// <summary>Notices for the user about what was assumed while reading.</summary>
    public IReadOnlyList<Message> Notices => _problems.Notices;

    /// <summary>The <see cref="Notices"/> that bear on a result.</summary>
    public IReadOnlyList<Message> Caveats => _problems.Caveats;

    public bool HasStudy => Root.Find("study") is not null;

    /// <summary>
    /// The scenario as YAML, with settings applied, aliases expanded, and seed and processors spelt out.
    /// </summary>
    public string ResolvedYaml => YamlWriter.Document(ScenarioReader.WithDefaults(Root));

    internal MapNode Root { get; }

    private ScenarioReader Reader => field ??= new ScenarioReader(Tables, _defaultName, _problems, Externals);

    /// <summary>Opens a scenario or table. The path <c>-</c> stands for standard input.</summary>
    /// <exception cref="InputException">The file cannot be read or parsed, or a setting does not fit it.</exception>
    public static ScenarioFile Open(string path, IReadOnlyList<Setting> settings, Stream standardInput)
    {
        if (path == "-")
        {
            var piped = InputFile.Read("standard input", standardInput);
            return OpenFile(piped, path, settings, defaultName: piped.Name);
        }

        var file = InputFile.Read(path, new Location(path));
        return OpenFile(file, path, settings, defaultName: file.Stem);
    }

    /// <summary>Opens a <see cref="ResolvedYaml"/> scenario and its tables, without touching the disk.</summary>
    public static ScenarioFile Restore(string resolved, IReadOnlyDictionary<string, byte[]> tables)
    {
        var root = YamlReader.Document(resolved, "scenario");
        return new ScenarioFile(root, settings: [], new TableFiles(tables), defaultName: "scenario");
    }

    /// <summary>The scenario's own values, whatever its study varies.</summary>
    /// <exception cref="InputException">The file has errors, which are all named.</exception>
    public Scenario ReadScenario()
    {
        var scenario = Reader.Read(Root);

        // The study is not used here, but a misspelt key in it is still reported.
        StudyReader.ReadFields(Root, _problems);
        _problems.ThrowIfAny();
        return scenario;
    }

    /// <summary>The study, with every point validated.</summary>
    /// <exception cref="InputException">The file has errors, which are all named.</exception>
    public StudyPlan ReadStudy()
    {
        var plan = new StudyReader(Root, Reader, _problems).Read(Settings);
        _problems.ThrowIfAny();
        return plan;
    }

    /// <summary>
    /// Reads the study, after checking the scenario's own values too, including those that the study varies.
    /// </summary>
    /// <exception cref="InputException">The study or a single round would be refused.</exception>
    public StudyPlan ReadStudyAndScenario()
    {
        var plan = ReadStudy();
        try
        {
            ReadScenario();
        }
        catch (InputException error)
        {
            throw new InputException([.. error.Problems, OwnValuesAdvice]);
        }

        return plan;
    }

    /// <summary>How the study is judged.</summary>
    /// <param name="metrics">The names of all the study's metrics.</param>
    /// <param name="whyUndefined">Gives the reason why a metric is undefined in every run, or else null.</param>
    /// <exception cref="InputException">The keys have errors, which are all named.</exception>
    public Judging ReadJudging(StudyPlan plan, IReadOnlyList<string> metrics, Func<string, string?> whyUndefined)
    {
        var judging = new JudgingReader(StudyReader.ReadFields(Root, _problems), plan, metrics, whyUndefined).Read();
        _problems.ThrowIfAny();
        return judging;
    }

    /// <summary>The key that identifies each of the study's points, in grid order. No table is read.</summary>
    public IReadOnlyList<string> ReadPointKeys() => new PointIdentities(Root, _problems).ReadKeys();

    /// <summary>The points' keys in a store that already holds points.</summary>
    /// <param name="firstScenario">The <see cref="ResolvedYaml"/> of the store's first study.</param>
    public IReadOnlyList<string> ReadPointKeys(string firstScenario, IReadOnlySet<string> storedKeys) =>
        new PointIdentities(Root, _problems).ReadKeys(
            YamlReader.Document(firstScenario, "stored scenario"),
            storedKeys
        );

    /// <summary>The market at each point of a valid study, in grid order. No table is read.</summary>
    public IReadOnlyList<MarketOutline> ReadMarkets() => new PointIdentities(Root, _problems).ReadMarkets();

    /// <summary>How two <see cref="ResolvedYaml"/> scenarios differ, leaving aside some paths.</summary>
    public static IEnumerable<string> DescribeChanges(string before, string after, params string[] ignoredPaths)
    {
        if (before == after)
        {
            return [];
        }

        var rootBefore = YamlReader.Document(before, "stored scenario");
        var rootAfter = YamlReader.Document(after, "scenario");
        return new PointIdentities(rootAfter, new Problems()).DescribeChangesFrom(rootBefore, ignoredPaths);
    }

    /// <summary>A shorthand setting whose value is taken as plain text, even if it looks like other YAML.</summary>
    public static Setting TextSetting(string givenBy, string path, string text)
    {
        var quoted = new ScalarNode(new Location(givenBy), text, IsQuoted: true);
        return new Setting(path, YamlWriter.Inline(quoted)) { GivenBy = givenBy, IsShorthand = true };
    }

    /// <summary>A copy with further settings. It has the tables read so far, and can read no other file.</summary>
    internal ScenarioFile WithSettings(IReadOnlyList<Setting> settings) =>
        new(Root, settings, new TableFiles(Tables.Contents), _defaultName);

    private static ScenarioFile OpenFile(
        InputFile file,
        string path,
        IReadOnlyList<Setting> settings,
        string defaultName
    )
    {
        var tables = new TableFiles(folder: Path.GetDirectoryName(path) ?? "");
        var at = new Location(file.Name);
        if (!file.IsScenario)
        {
            // A bare table stands for the scenario { agents: TABLE }.
            var tableName = Path.GetFileName(path);
            tables.Add(tableName, file);
            var agents = new Entry("agents", at, new ScalarNode(at, tableName));
            return new ScenarioFile(new MapNode(at, [agents]), settings, tables, defaultName);
        }

        var decoded = TextDecoder.Decode(file.WithinScenarioLimit(), encoding: null);
        var root = Parse(Encoding.UTF8.GetString(decoded.Utf8), file.Name, decoded.AssumedCodePage);
        var opened = new ScenarioFile(root, settings, tables, defaultName);
        if (decoded.AssumedCodePage)
        {
            opened._problems.Mention(at, CodePageAdvice);
        }

        return opened;
    }

    private static MapNode Parse(string text, string fileName, bool assumedCodePage)
    {
        try
        {
            return YamlReader.Document(text, fileName);
        }
        catch (InputException error) when (assumedCodePage)
        {
            // A wrong code page can cause the error: a byte of a two-byte character may read as \ or a bracket.
            throw new InputException([.. error.Problems, $"{fileName}: {CodePageAdvice}"]);
        }
    }
}

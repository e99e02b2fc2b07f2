using System.Globalization;
using System.Text;
using Microsoft.Data.Sqlite;
using nietras.SeparatedValues;
using SubcontractSim.Cli;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage.Folders;

namespace SubcontractSim.Tests;

/// <summary>A test with a folder of its own, which runs the whole command in this process.</summary>
public abstract class Workspace : IDisposable
{
    private static readonly string[] StudyTables = ["runs.csv", "summary.csv", "differences.csv"];

    private readonly List<SubsimProcess> _processes = [];

    protected string Folder { get; } = Directory.CreateTempSubdirectory("subsim-").FullName;

    public void Dispose()
    {
        _processes.ForEach(process => process.Dispose());
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs the command with nothing on its standard input.</summary>
    protected static Task<Result> Subsim(params string[] args) => Piped("", args);

    /// <summary>Runs the command with this text on its standard input.</summary>
    protected static async Task<Result> Piped(string input, params string[] args)
    {
        using var inputStream = new MemoryStream(Encoding.UTF8.GetBytes(input));
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(inputStream, output, error);
        var exitCode = await SubcontractSim.Cli.Subsim.RunAsync(args, terminal);
        return new Result(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Gives each row as a map from a column's name to its cell.</summary>
    protected static List<Dictionary<string, string>> ParseCsv(string text)
    {
        using var reader = new Sep(',').Reader(options => options with { Unescape = true }).FromText(text);
        var rows = new List<Dictionary<string, string>>();
        while (reader.MoveNext())
        {
            var row = reader.Header.ColNames.ToDictionary(name => name, name => reader.Current[name].ToString());
            rows.Add(row);
        }

        return rows;
    }

    protected static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The full path of a file in the test's folder.</summary>
    protected string PathTo(string name) => Path.Combine(Folder, name);

    /// <summary>Writes a file in the test's folder, and gives its full path.</summary>
    protected string Write(string name, string text)
    {
        var path = PathTo(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    protected List<Dictionary<string, string>> ReadCsv(string name) => ParseCsv(File.ReadAllText(PathTo(name)));

    /// <summary>Starts a real process in the folder. It is killed when the test ends.</summary>
    protected SubsimProcess Start(params string[] args) => Start([], args);

    protected SubsimProcess Start(Dictionary<string, string> environment, params string[] args) =>
        StartProcess(environment, "dotnet", [SubsimProcess.Assembly, .. args]);

    /// <summary>Runs a line of POSIX shell in the folder, with subsim as a command.</summary>
    protected async Task<Result> ShellAsync(string command)
    {
        // The argument after the script becomes its $0.
        const string DefineSubsim = """subsim() { dotnet "$0" "$@"; }""";
        var shell = StartProcess(environment: [], "sh", ["-c", $"{DefineSubsim}; {command}", SubsimProcess.Assembly]);
        return await shell.EndAsync();
    }

    /// <summary>Asserts that two studies' folders hold the same CSV tables.</summary>
    protected void AssertSameTables(string folder, string other)
    {
        foreach (var table in StudyTables)
        {
            var expected = File.ReadAllText(Path.Combine(PathTo(folder), table));
            var actual = File.ReadAllText(Path.Combine(PathTo(other), table));
            Assert.Equal(expected, actual);
        }
    }

    /// <summary>Waits until a running study has committed some runs.</summary>
    protected Task WaitForStoredRunsAsync(string folder, int atLeast)
    {
        var store = Path.Combine(PathTo(folder), "study.db");
        return Poll.UntilAsync(() => CountStored(store) >= atLeast, () => $"Fewer than {atLeast} runs were stored.");
    }

    /// <summary>The runs in the store of a running study, or 0 if it has no write-ahead log yet.</summary>
    protected static long CountStored(string store)
    {
        if (!File.Exists($"{store}-wal"))
        {
            return 0;
        }

        return (long)Sql(store, "SELECT count(*) FROM runs")!;
    }

    /// <summary>Runs SQL on a store, and gives the first value of the result.</summary>
    protected static object? Sql(string store, string sql)
    {
        using var connection = new SqliteConnection($"Data Source={store};Pooling=False");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    private SubsimProcess StartProcess(Dictionary<string, string> environment, string program, string[] args)
    {
        var process = new SubsimProcess(Folder, environment, program, args);
        _processes.Add(process);
        return process;
    }

    /// <summary>Reads something from the study in a folder.</summary>
    protected T ReadStudy<T>(Func<StudyResults, T> read, string folder = "out")
    {
        using var copy = new StoreCopy(PathTo(folder));
        return read(new StudyResults(copy.Store));
    }

    /// <summary>All that the study in a folder found, with the answer first.</summary>
    protected List<Finding> ReadFindings(string folder = "out")
    {
        var story = ReadStudy(results => new StudyStory(results), folder);
        return [story.Answer, .. story.Qualifiers, .. story.Cautions];
    }

    protected List<Claim> ReadClaims(string folder = "out") =>
        ReadFindings(folder).ConvertAll(finding => finding.Claim);

    /// <summary>The text of the study's one finding of a kind.</summary>
    protected string TextOf(Claim claim) => Assert.Single(ReadFindings(), finding => finding.Claim == claim).Text;

    /// <summary>The point and the policy that the study recommends in each circumstance.</summary>
    protected List<(int Point, string Policy)> ReadChosen(string folder = "out") =>
        ReadStudy(
            results =>
                results
                    .Decisions.Chosen.Select(chosen => (chosen.Point, results.Study.Policies[chosen.Policy]))
                    .ToList(),
            folder
        );

    /// <summary>The points whose results the draws cannot tell from the answer's, the closest first.</summary>
    protected List<int> ReadTiedPoints() =>
        ReadStudy(results => results.Decisions.Answers.Single().Ties.Select(tie => tie.Alternative.Point).ToList());
}

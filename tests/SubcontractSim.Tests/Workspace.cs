using System.Text;
using System.Text.Json.Nodes;
using nietras.SeparatedValues;
using SubcontractSim.Cli;

namespace SubcontractSim.Tests;

/// <summary>What a command left on its streams.</summary>
public sealed record Result(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output)!;

    public Result Succeeded() =>
        ExitCode == 0 ? this : throw new Xunit.Sdk.XunitException($"Exit code {ExitCode}: {Error}");

    public void IsInputError(params string[] fragments)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        Assert.Empty(Output);
        Assert.All(fragments, fragment => Assert.Contains(fragment, Error));
    }
}

/// <summary>A test with a folder of its own, which runs the whole command in this process.</summary>
public abstract class Workspace : IDisposable
{
    private readonly List<SubsimProcess> _processes = [];

    protected string Folder { get; } = Directory.CreateTempSubdirectory("subsim-").FullName;

    public void Dispose()
    {
        _processes.ForEach(process => process.Dispose());
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Task<Result> Subsim(params string[] args) => Piped("", args);

    protected static async Task<Result> Piped(string input, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var exitCode = await SubcontractSim.Cli.Subsim.RunAsync(
            args,
            new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error)
        );
        return new Result(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    protected static List<Dictionary<string, string>> ParseCsv(string text)
    {
        using var reader = new Sep(',').Reader(options => options with { Unescape = true }).FromText(text);
        var rows = new List<Dictionary<string, string>>();
        while (reader.MoveNext())
        {
            rows.Add(reader.Header.ColNames.ToDictionary(name => name, name => reader.Current[name].ToString()));
        }

        return rows;
    }

    protected static double Number(string text) =>
        double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllText(At(name), text);
        return At(name);
    }

    protected List<Dictionary<string, string>> ReadCsv(string name) => ParseCsv(File.ReadAllText(At(name)));

    /// <summary>Starts a real process in the folder. It is killed when the test ends.</summary>
    protected SubsimProcess Start(params string[] args) => Start([], args);

    protected SubsimProcess Start(Dictionary<string, string> environment, params string[] args)
    {
        _processes.Add(new SubsimProcess(Folder, environment, "dotnet", [SubsimProcess.Assembly, .. args]));
        return _processes[^1];
    }

    /// <summary>Runs a line of POSIX shell in the folder, with subsim as a command.</summary>
    protected async Task<Result> ShellAsync(string command)
    {
        var script = $"subsim() {{ dotnet \"$0\" \"$@\"; }}; {command}";
        _processes.Add(new SubsimProcess(Folder, [], "sh", ["-c", script, SubsimProcess.Assembly]));
        return await _processes[^1].EndAsync();
    }

    protected void AssertSameTables(string folder, string other)
    {
        foreach (var name in (string[])["runs.csv", "summary.csv", "differences.csv"])
        {
            Assert.Equal(
                File.ReadAllText(Path.Combine(At(folder), name)),
                File.ReadAllText(Path.Combine(At(other), name))
            );
        }
    }

    /// <summary>Waits until a running study has committed some runs.</summary>
    protected async Task StoredRunsAsync(string folder, int atLeast)
    {
        using var patience = new CancellationTokenSource(SubsimProcess.Patience);
        while (CountStored(Path.Combine(At(folder), "study.db")) < atLeast)
        {
            await Task.Delay(20, patience.Token);
        }
    }

    protected static long CountStored(string store) =>
        File.Exists($"{store}-wal") ? (long)Sql(store, "SELECT count(*) FROM runs")! : 0;

    protected static object? Sql(string store, string sql)
    {
        using var connection = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={store};Pooling=False");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }
}

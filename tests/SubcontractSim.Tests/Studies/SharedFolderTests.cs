using Microsoft.Data.Sqlite;
using SubcontractSim.Studies.Storage.Folders;
using SubcontractSim.Studies.Storage.Sqlite;

namespace SubcontractSim.Tests.Studies;

/// <summary>A study's folder that other processes, machines and programs also use.</summary>
public class SharedFolderTests : Workspace
{
    public SharedFolderTests() =>
        Write("s.yaml", "population: { size: 4, types: { a: { duration: { exponential: { mean: 9 } } } } }");

    [Fact]
    public async Task A_second_study_is_refused_without_file_locks()
    {
        using var held = StudyFolder.Create(PathTo("out"));
        var noLocks = new Dictionary<string, string> { ["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1" };

        var second = await Start(noLocks, "study", "s.yaml", "--out", "out", "--fresh").EndAsync();

        second.AssertInputError("Another subsim is using this folder", $"process {Environment.ProcessId}");
    }

    [Fact]
    public async Task Claims_of_dead_processes_are_cleared()
    {
        Write("out/.subsim.lock", "");
        Write($"out/{(FolderOwner.Current with { ProcessId = int.MaxValue }).NewFileName()}", "");
        Write("out/.subsim.container.1.7.1.ab.lock", "1");

        (await Study()).Succeeded();

        Assert.Empty(Directory.GetFiles(PathTo("out"), "*.lock"));
    }

    [Fact]
    public async Task A_claim_from_another_machine_is_kept_and_named()
    {
        var claim = Write("out/.subsim.node7.1.42.1.ab.lock", "");

        (await Study()).AssertInputError("process 42 on node7", "If it has ended, delete");
        Assert.True(File.Exists(claim));
    }

    [Fact]
    public async Task Report_writes_elsewhere_and_leaves_the_folder_alone()
    {
        (await Study()).Succeeded();
        var written = Directory.GetLastWriteTimeUtc(PathTo("out"));

        (await Subsim("report", PathTo("out"), "--out", PathTo("copy"))).Succeeded();

        AssertSameTables("out", "copy");
        Assert.Equal(written, Directory.GetLastWriteTimeUtc(PathTo("out")));
        (await Subsim("report", PathTo("out"), "--out", PathTo("out"))).Succeeded();
        Write("copy/study.db", "");
        (await Subsim("report", PathTo("out"), "--out", PathTo("copy"))).AssertInputError("another study");
    }

    [Fact]
    public async Task A_store_moved_to_a_network_mount_gives_up_its_log_without_shared_memory()
    {
        (await Study()).Succeeded();
        var path = PathTo("out/study.db");
        Sql(path, "PRAGMA journal_mode = WAL");
        using var connection = new StoreConnection(path, path);
        var journal = new StoreJournal(connection, isOnLocalDisk: false);

        connection.Open();
        journal.Prepare();
        Assert.Equal(100L, connection.Execute("SELECT count(*) FROM runs"));
        Assert.False(File.Exists($"{path}-shm"));
        journal.Start();

        Assert.Equal("delete", connection.Execute("PRAGMA journal_mode"));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_store_that_another_program_has_locked_says_so()
    {
        (await Study()).Succeeded();
        using var other = new SqliteConnection($"Data Source={PathTo("out/study.db")};Pooling=False");
        other.Open();
        using var transaction = other.BeginTransaction();

        Assert.Contains("Another program has locked the store", (await Study()).Error);
    }

    [UnixFact]
    public async Task A_pipe_is_refused_as_an_output_wherever_it_is()
    {
        await ShellAsync("mkdir out; mkfifo out/runs.csv");

        (await Study()).AssertInputError("Name an ordinary file");
    }

    private Task<Result> Study() => Subsim("study", PathTo("s.yaml"), "--out", PathTo("out"));
}

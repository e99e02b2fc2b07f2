using System.Diagnostics;

namespace SubcontractSim.Tests.Studies;

/// <summary>
/// The fixtures were written by the first release of each format, with the tables that it reported. Never replace one.
/// "format-1-killed" has 42 of its 72 runs in a write-ahead log, which ends in a commit that the kill cut short.
/// </summary>
public sealed class StoreFormatTests : Workspace
{
    private const string Killed = "format-1-killed";
    private const string Failed = "format-1-failed";

    private string StorePath => PathTo("old/study.db");

    [Theory]
    [InlineData(Killed, 0)]
    [InlineData(Failed, 1)]
    [InlineData("format-2", 0)]
    public async Task Report_gives_the_released_tables_and_changes_no_byte_of_the_store(string fixture, int exitCode)
    {
        CopyStore(fixture);

        var inPlace = await Subsim("report", PathTo("old"));
        var elsewhere = await Subsim("report", PathTo("old"), "--out", PathTo("other"));

        Assert.Equal(exitCode, inPlace.ExitCode);
        Assert.Equal(exitCode, elsewhere.ExitCode);
        AssertSameTables(Repository.TestFile(fixture), "old");
        AssertSameTables(Repository.TestFile(fixture), "other");
        Assert.Equal(ReadStoreFiles(Repository.TestFile(fixture)), ReadStoreFiles(PathTo("old")));
    }

    [Fact]
    public async Task A_killed_study_of_format_1_is_migrated_and_resumed()
    {
        CopyStore(Killed);

        var resumed = (await Study(Killed, "old")).Succeeded();

        Assert.Contains("The store now has format 2", resumed.Error);
        Assert.Contains("Resuming with 42 of 72 runs", resumed.Error);
        (await Study(Killed, "fresh")).Succeeded();
        AssertSameTables("fresh", "old");
        Assert.Equal(["study.db"], ReadStoreFiles(PathTo("old")).Keys);
        Assert.Equal(72L, Sql(StorePath, "SELECT count(payoff) FROM results"));
        Assert.Equal(0L, Sql(StorePath, "PRAGMA freelist_count"));
    }

    [Theory]
    [InlineData(Killed, "Resuming with 42 of 108 runs")]
    [InlineData("format-2", "Resuming with 24 of 36 runs")]
    public async Task A_released_store_takes_another_policy(string fixture, string resuming)
    {
        string[] policies = ["--set", "study.policies=[first-come, exact, standard]"];
        CopyStore(fixture);

        var grown = (await Study(fixture, "old", policies)).Succeeded();

        Assert.Contains(resuming, grown.Error);
        (await Study(fixture, "fresh", policies)).Succeeded();
        AssertSameTables("fresh", "old");
    }

    [Fact]
    public async Task Failed_runs_of_format_1_are_tried_again_and_the_others_are_kept()
    {
        CopyStore(Failed);

        var resumed = await Study(Failed, "old");

        Assert.Equal(1, resumed.ExitCode);

        // The first point has all its 16 runs. The second has 4 of the 8 in its first block.
        Assert.Contains("Resuming with 20 of 24+ runs", resumed.Error);
        await Study(Failed, "fresh");
        AssertSameTables("fresh", "old");
    }

    [Fact]
    public async Task A_study_that_is_refused_does_not_migrate()
    {
        CopyStore(Failed);

        (await Study(Failed, "old", "--seed", "2")).AssertInputError("different study", "seed");

        Assert.Equal(ReadStoreFiles(Repository.TestFile(Failed)), ReadStoreFiles(PathTo("old")));
    }

    [Theory]
    [InlineData("UPDATE runs SET status = 'gone' WHERE point = 2 AND replication = 7")]
    [InlineData("UPDATE runs SET metrics = x'00' WHERE point = 2 AND replication = 7")]
    [InlineData("UPDATE runs SET point = 3 WHERE point = 2 AND replication = 7")]
    [InlineData("UPDATE runs SET policy = 2 WHERE point = 2 AND policy = 1")]
    [InlineData("UPDATE study SET manifest = replace(manifest, 'vary:', 'very:')")]
    [InlineData("UPDATE study SET manifest = replace(manifest, 'share_of_bound', 'share_of_bounf')")]
    public async Task Damage_to_format_1_is_refused_and_nothing_is_migrated(string damage)
    {
        CopyStore(Failed);
        Sql(StorePath, damage);

        (await Subsim("report", PathTo("old"))).AssertInputError("The store is damaged");
        (await Study(Failed, "old")).AssertInputError("The store is damaged");

        Assert.Equal(1L, Sql(StorePath, "PRAGMA user_version"));
        Assert.Equal(32L, Sql(StorePath, "SELECT count(metrics) FROM runs"));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_migration_that_is_killed_leaves_format_1_whole()
    {
        // Runs beyond the study's replications make the migration long, and are in no table.
        const string AddSpareRuns = """
            WITH RECURSIVE spare(n) AS (SELECT 100 UNION ALL SELECT n + 1 FROM spare WHERE n < 150099)
            INSERT INTO runs SELECT point, n, policy, status, error, metrics
            FROM spare, (SELECT * FROM runs WHERE point = 1 AND replication = 1)
            """;
        CopyStore(Failed);
        Sql(StorePath, AddSpareRuns);
        var oldLength = new FileInfo(StorePath).Length;

        var migrating = Start("study", Repository.TestFile($"{Failed}/study.yaml"), "--out", "old");
        WaitUntilStoreIsLongerThan(oldLength);
        migrating.Kill();

        Assert.True(File.Exists($"{StorePath}-journal"));
        Assert.Equal(1, (await Subsim("report", PathTo("old"))).ExitCode);
        AssertSameTables(Repository.TestFile(Failed), "old");
        Assert.Contains("The store now has format 2", (await Study(Failed, "old")).Error);
        Assert.Equal(300_032L, Sql(StorePath, "SELECT count(checksum) FROM runs"));
    }

    [UnixFact]
    [Trait("Category", "Slow")]
    public async Task A_temporary_folder_that_cannot_be_written_is_named()
    {
        CopyStore(Killed);

        var report = await ShellAsync("TMPDIR=$PWD/missing; export TMPDIR; subsim report old");

        Assert.Equal(1, report.ExitCode);
        Assert.Contains("missing/: The store is read through a copy", report.Error);
        Assert.Contains("Set TMPDIR", report.Error);
    }

    private static Dictionary<string, byte[]> ReadStoreFiles(string folder) =>
        Directory.GetFiles(folder, "study.db*").ToDictionary(file => Path.GetFileName(file), File.ReadAllBytes);

    private void WaitUntilStoreIsLongerThan(long length)
    {
        var clock = Stopwatch.StartNew();
        while (new FileInfo(StorePath).Length <= length)
        {
            Assert.True(clock.Elapsed < SubsimProcess.HangTimeout, "The migration never began.");
            Thread.Sleep(1);
        }
    }

    private void CopyStore(string fixture)
    {
        Directory.CreateDirectory(PathTo("old"));
        foreach (var (name, bytes) in ReadStoreFiles(Repository.TestFile(fixture)))
        {
            File.WriteAllBytes(PathTo($"old/{name}"), bytes);
        }
    }

    private Task<Result> Study(string fixture, string folder, params string[] more) =>
        Subsim(["study", Repository.TestFile($"{fixture}/study.yaml"), "--out", PathTo(folder), .. more]);
}

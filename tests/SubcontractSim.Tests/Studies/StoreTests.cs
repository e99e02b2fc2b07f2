using Microsoft.Data.Sqlite;
using SubcontractSim.Input;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Storage;
using SubcontractSim.Studies.Storage.Folders;
using SubcontractSim.Studies.Storage.Sqlite;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Studies;

/// <summary>The store as a file: what other programs see in it, and what happens when it is damaged.</summary>
public class StoreTests : Workspace
{
    private const string Scenario = """
        population: { size: 4, types: { a: { duration: { exponential: { mean: 9 } } } } }
        study: { replications: 4, policies: [standard, exact], vary: { processors: [1, 2] } }
        """;

    public StoreTests() => Write("s.yaml", Scenario);

    private string StorePath => PathTo("out/study.db");

    [Fact]
    public async Task Results_has_the_columns_of_the_runs_by_name()
    {
        Write(
            "s.yaml",
            """
            agents: [{ duration: 8, type: a }]
            study: { vary: { agents.1.type: ['it''s "x"'], agents.1.weight: [0.5, 2] } }
            """
        );
        (await Study()).Succeeded();
        (await Study("--set", "study.vary.agents.1.type=[b, 'it''s \"x\"']")).Succeeded();

        // A lone agent gains half of its duration, so the payoff is 4 × the weight.
        Assert.Equal(5.0, Sql(StorePath, "SELECT avg(payoff) FROM results WHERE policy = 'standard'"));
        Assert.Equal(2.0, Sql(StorePath, "SELECT payoff FROM results WHERE [agents.1.weight] = 0.5 AND point = 3"));
        Assert.Equal(2.5, Sql(StorePath, "SELECT avg([payment.it's \"x\"]) FROM results"));
        Assert.Equal(2.5, Sql(StorePath, "SELECT avg([payment.b]) FROM results"));
        Assert.Equal("optimal", Sql(StorePath, "SELECT status FROM results WHERE error IS NULL"));
    }

    [Fact]
    public async Task A_finished_store_is_one_file_without_a_log_and_report_leaves_it_alone()
    {
        const int ReadVersionOffset = 19;
        const byte RollbackJournal = 1;
        (await Study()).Succeeded();
        var bytes = File.ReadAllBytes(StorePath);

        (await Subsim("report", PathTo("out"))).Succeeded();

        Assert.Equal([StorePath], Directory.GetFiles(PathTo("out"), "study.db*"));
        Assert.Equal(RollbackJournal, bytes[ReadVersionOffset]);
        Assert.Equal(bytes, File.ReadAllBytes(StorePath));
    }

    [Theory]
    [InlineData("m0 = m0 + 1", "point 2, processors=2, replication 3, policy exact")]
    [InlineData("status = 1", "point 2, processors=2, replication 3, policy exact")]
    [InlineData("replication = 9", "replication 9")]
    [InlineData("point_id = 65", "unknown or former point")]
    public async Task A_damaged_run_is_named_and_left_out_and_played_again(string change, string name)
    {
        (await Study()).Succeeded();
        var sound = File.ReadAllText(PathTo("out/runs.csv"));
        Sql(StorePath, $"UPDATE runs SET {change} WHERE point_id = 1 AND replication = 3 AND policy_id = 1");

        var report = await Subsim("report", PathTo("out"));
        Assert.Equal(1, report.ExitCode);
        Assert.Contains(name, report.Error);
        Assert.Contains("1 damaged run", File.ReadAllText(PathTo("out/report.html")));
        Assert.Equal(14, ReadCsv("out/runs.csv").Count);

        var mended = (await Study()).Succeeded();
        Assert.Contains(name, mended.Error);
        Assert.Contains("15 of 16 runs", mended.Error);
        Assert.Equal(sound, File.ReadAllText(PathTo("out/runs.csv")));
        Assert.Equal(16L, Sql(StorePath, "SELECT count(*) FROM runs"));
    }

    [Theory]
    [InlineData("results")]
    [InlineData("runs")]
    public async Task A_view_of_the_users_outlives_the_removal_of_a_damaged_run(string source)
    {
        (await Study()).Succeeded();
        Sql(StorePath, $"CREATE VIEW mine AS SELECT replication FROM {source}");
        Sql(StorePath, "UPDATE runs SET m0 = m0 + 1 WHERE point_id = 1 AND replication = 3 AND policy_id = 1");

        var mended = (await Study()).Succeeded();

        Assert.Contains("15 of 16 runs", mended.Error);
        Assert.Equal(16L, Sql(StorePath, "SELECT count(*) FROM mine"));
    }

    [Theory]
    [InlineData(SQLitePCL.raw.SQLITE_NOMEM, "out of memory")]
    [InlineData(SQLitePCL.raw.SQLITE_PERM, "cannot be written")]
    [InlineData(SQLitePCL.raw.SQLITE_PROTOCOL, "locked")]
    public void A_failure_of_the_machine_is_not_called_damage(int code, string cause)
    {
        using var connection = new StoreConnection(StorePath, StorePath);
        void Fail() => throw new SqliteException("It failed.", code);

        var error = Assert.Throws<StoreException>(() => connection.ExplainFailures(Fail));

        Assert.Contains(cause, error.Message);
        Assert.Contains("The runs stored so far are kept", error.Message);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task No_flipped_bit_changes_a_run_that_is_read()
    {
        const int Flips = 400;
        (await Study()).Succeeded();
        var bytes = File.ReadAllBytes(StorePath);
        using var folder = StudyFolder.OpenExisting(PathTo("out"));
        var sound = ReadRuns(folder);
        var usedOffsets = Enumerable.Range(0, bytes.Length).Where(offset => bytes[offset] != 0).ToArray();
        var random = new Random(1);
        var noticed = 0;
        for (var flip = 0; flip < Flips; flip++)
        {
            var damaged = bytes.ToArray();
            damaged[usedOffsets[random.Next(usedOffsets.Length)]] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(StorePath, damaged);

            var runs = ReadRuns(folder);

            Assert.Subset(sound, runs);
            noticed += runs.Count < sound.Count ? 1 : 0;
        }

        Assert.InRange(noticed, Flips / 3, Flips);
    }

    [Fact]
    public void Values_come_back_to_the_last_bit_and_a_zero_without_its_sign()
    {
        var file = PipedInput.Open("agents: [{ duration: 1 }]");
        var study = Manifest.Create("-", file, file.ReadStudy());
        double[] values = [0.1, double.PositiveInfinity, double.NaN, double.Epsilon, -1e300, 9007199254740994, -0.0];
        using var folder = StudyFolder.Create(PathTo("out"));
        using var store = folder.OpenStore(study);

        store.Add([new TrialResult(new Trial(1, 1), [new RunRecord(RunStatus.Limit, values)])]);

        var run = Assert.Single(store.Trials()).Runs[0];
        var metrics = study.Metrics.ToList();
        double[] read = [.. study.StoredMetrics.Take(values.Length).Select(name => run.Values[metrics.IndexOf(name)])];
        Assert.Equal(values, read);
        Assert.False(double.IsNegative(read[^1]));
    }

    [Fact]
    public async Task Only_a_failed_run_is_tried_again()
    {
        var file = PipedInput.Open(Scenario);
        using (var folder = StudyFolder.Create(PathTo("out")))
        {
            using var store = folder.OpenStore(Manifest.Create("-", file, file.ReadStudy()));
            RunRecord[] runs = [RunRecord.Failed("It broke."), new(RunStatus.Optimal, [123])];
            store.Add([new TrialResult(new Trial(1, 1), runs)]);
        }

        Assert.Equal("It broke.", Sql(StorePath, "SELECT error FROM results WHERE status = 'failed'"));
        Assert.Contains("1 of 16 runs", (await Study()).Succeeded().Error);
        var rows = ReadCsv("out/runs.csv");
        Assert.Equal("optimal", rows[0]["status"]);
        Assert.Equal("123", rows[1]["payoff"]);
    }

    /// <summary>Each run as text. There are none if the store is refused.</summary>
    private static HashSet<string> ReadRuns(StudyFolder folder)
    {
        try
        {
            using var store = folder.OpenStore();
            var runs =
                from result in store.Trials()
                from run in result.Runs.Index()
                let name = store.Manifest.DescribeRun(
                    result.Trial.Point,
                    result.Trial.Replication,
                    store.Manifest.Policies[run.Index]
                )
                select $"{name} {run.Item.Status} {string.Join(' ', run.Item.Values)}";
            return [.. runs];
        }
        catch (Exception error) when (error is InputException or StoreException)
        {
            return [];
        }
    }

    private Task<Result> Study(params string[] more) =>
        Subsim(["study", PathTo("s.yaml"), "--out", PathTo("out"), .. more]);
}

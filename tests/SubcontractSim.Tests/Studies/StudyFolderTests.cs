using SubcontractSim.Studies.Storage.Folders;

namespace SubcontractSim.Tests.Studies;

/// <summary>What happens to a study's folder between one command and the next.</summary>
public class StudyFolderTests : Workspace
{
    private const string Scenario = """
        agents: orders.csv
        population: { size: 8, types: { a: { share: 1, duration: { exponential: { mean: 9 } } } } }
        study: { replications: 10, policies: [standard, exact], vary: { processors: [1, 2] } }
        """;

    public StudyFolderTests()
    {
        Write("s.yaml", Scenario);
        Write("orders.csv", "duration,weight\n5,2\n");
    }

    [Fact]
    public async Task More_replications_extend_a_study_and_fewer_lose_nothing()
    {
        await CompleteStudy("ten");
        await CompleteStudy("out");
        var extended = await CompleteStudy("out", "--set", "study.replications=25");
        await CompleteStudy("whole", "--set", "study.replications=25");

        Assert.Contains("Resuming with 40 of 100 runs", extended.Error);
        AssertSameTables("whole", "out");
        await CompleteStudy("out");
        AssertSameTables("ten", "out");
        Assert.Equal(100L, Sql(PathTo("out/study.db"), "SELECT count(*) FROM runs"));
    }

    [Fact]
    public async Task A_changed_scenario_or_table_is_refused_with_what_changed()
    {
        await CompleteStudy("out");

        var withOtherSettings = await Study("out", "--set", "population.size=9", "--seed", "2");
        withOtherSettings.AssertInputError(
            "population.size was '8' and is now '9'",
            "seed was '1'",
            "Use --fresh to discard its runs and start again, or --out to choose another folder."
        );

        Write("orders.csv", "duration,weight\n5,3\n");
        var withOtherTable = await Study("out");
        withOtherTable.AssertInputError("the table orders.csv has changed");
    }

    [Fact]
    public async Task Comments_layout_and_spelling_are_not_changes()
    {
        await CompleteStudy("out");
        var respelt = Scenario.Replace("share: 1", "Share: 100%", StringComparison.Ordinal);
        Write("s.yaml", $"# Now with a comment\nseed: 1\n{respelt}");

        var resumed = await CompleteStudy("out");

        Assert.Contains("40 of 40 runs", resumed.Error);
    }

    [Fact]
    public async Task Fresh_starts_again_and_keeps_the_users_files()
    {
        await CompleteStudy("out");
        var usersNotes = Write("out/notes.txt", "mine");
        var usersChart = PathTo("out/charts/figure-1.svg");
        File.Copy(PathTo("out/charts/payoff.svg"), usersChart);

        await CompleteStudy("out", "--fresh", "--set", "study.vary={ seed: [7] }");

        Assert.True(File.Exists(usersNotes));
        Assert.True(File.Exists(usersChart));
        Assert.False(File.Exists(PathTo("out/charts/added-processor.svg")));
        Assert.All(ReadCsv("out/runs.csv"), row => Assert.Equal("7", row["seed"]));
    }

    [Theory]
    [InlineData("runs.csv")]
    [InlineData("report.html")]
    [InlineData("study.db")]
    public async Task A_file_that_the_tool_did_not_write_is_never_replaced(string name)
    {
        var path = Write($"out/{name}", "point,mine");

        (await Study("out", "--fresh")).AssertInputError(name, "Move it away");
        Assert.Equal("point,mine", File.ReadAllText(path));
    }

    [Fact]
    public async Task Report_writes_the_same_files_from_the_store_alone()
    {
        await CompleteStudy("out");
        Directory.CreateDirectory(PathTo("copy"));
        File.Copy(PathTo("out/study.db"), PathTo("copy/study.db"));
        File.Delete(PathTo("orders.csv"));

        (await Subsim("report", PathTo("copy"))).Succeeded();

        AssertSameTables("out", "copy");
        Assert.Equal(File.ReadAllText(PathTo("out/report.html")), File.ReadAllText(PathTo("copy/report.html")));
    }

    /// <summary>The store was written by the first release. Never replace it: add one for each new format.</summary>
    [Fact]
    public async Task A_store_of_format_1_opens_whole_and_can_be_extended()
    {
        Directory.CreateDirectory(PathTo("old"));
        File.Copy(Repository.TestFile("format-1/study.db"), PathTo("old/study.db"));
        var released = ParseCsv(File.ReadAllText(Repository.TestFile("format-1/runs.csv")));

        (await Subsim("report", PathTo("old"))).Succeeded();
        var releasedColumns = released[0].Keys;
        var reported = ReadCsv("old/runs.csv").Select(row => releasedColumns.ToDictionary(key => key, key => row[key]));
        Assert.Equal(released, reported);

        var extended = await Subsim(
            "study",
            Repository.TestFile("format-1/study.yaml"),
            "--set",
            "study.replications=3",
            "--out",
            PathTo("old")
        );
        Assert.Contains("Resuming with 8 of 12 runs", extended.Succeeded().Error);
    }

    [Fact]
    public async Task A_newer_or_damaged_store_is_refused_by_name()
    {
        await CompleteStudy("out");
        Sql(PathTo("out/study.db"), "UPDATE study SET manifest = '{}'");
        (await Subsim("report", PathTo("out"))).AssertInputError("damaged", "start again with --fresh.");

        Sql(PathTo("out/study.db"), "PRAGMA user_version = 7");
        (await Study("out")).AssertInputError("format 7", "Update subsim");
    }

    [Fact]
    public async Task A_second_process_on_the_folder_is_refused()
    {
        using var held = StudyFolder.Create(PathTo("out"));

        var second = await Start("study", "s.yaml", "--out", "out").EndAsync();

        second.AssertInputError("Another subsim is using this folder", "choose another folder with --out.");
    }

    [Fact]
    public async Task A_folder_that_cannot_be_made_is_a_clear_error() =>
        (await Study("orders.csv/out")).AssertInputError("cannot be written", "Choose another with --out.");

    [UnixFact]
    public async Task A_study_that_is_interrupted_and_then_killed_resumes_to_the_same_bytes()
    {
        const int AllRuns = 11 * 400 * 3; // Points × replications × policies.
        string[] study = ["study", Repository.Scenario("rush-share.yaml"), "--set", "study.replications=400", "--out"];
        var interrupted = Start([.. study, "out", "--parallel", "1"]);
        await WaitForStoredRunsAsync("out", atLeast: 1);
        interrupted.Signal("TERM");
        Assert.Equal(130, (await interrupted.EndAsync()).ExitCode);
        var partialReport = await Subsim("report", PathTo("out"));
        Assert.Contains("unfinished", partialReport.Succeeded().Output);

        var stored = ReadCsv("out/runs.csv").Count;
        var killed = Start([.. study, "out", "--parallel", "1"]);
        await WaitForStoredRunsAsync("out", atLeast: stored + 1);
        killed.Kill();
        Assert.InRange(CountStored(PathTo("out/study.db")), stored + 1, AllRuns - 1);

        var resumed = await Subsim([.. study, PathTo("out")]);
        Assert.Contains("Resuming", resumed.Succeeded().Error);
        (await Subsim([.. study, PathTo("unbroken")])).Succeeded();
        AssertSameTables("unbroken", "out");
    }

    [UnixFact]
    public async Task A_full_disk_is_a_clear_error_that_keeps_the_stored_runs()
    {
        // A limit on the size of files stands in for the disk. The runtime's own code memory would count against it.
        const string Limit = "trap '' XFSZ; ulimit -f 300; export DOTNET_EnableWriteXorExecute=0";
        string[] more = ["--set", "study.replications=600"];

        var full = await ShellAsync($"{Limit}; subsim study s.yaml --out out {string.Join(' ', more)}");

        Assert.Equal(1, full.ExitCode);
        Assert.Contains("The store cannot be written", full.Error);
        var resumed = await CompleteStudy("out", more);
        Assert.Contains("Resuming", resumed.Error);
        await CompleteStudy("unbroken", more);
        AssertSameTables("unbroken", "out");
    }

    [Fact]
    public async Task A_study_to_a_precision_fills_its_gaps_and_plays_damaged_runs_again()
    {
        string[] precise = ["--set", "study.replications={ precision: 5% }"];
        await CompleteStudy("unbroken", precise);
        await CompleteStudy("out", precise);
        Sql(PathTo("out/study.db"), "DELETE FROM runs WHERE replication IN (3, 31) OR replication > 90");
        Sql(PathTo("out/study.db"), "UPDATE runs SET status = 3, m0 = NULL WHERE replication = 7");

        var resumed = await CompleteStudy("out", precise);

        Assert.Contains("Resuming", resumed.Error);
        AssertSameTables("unbroken", "out");
    }

    private Task<Result> Study(string folder, params string[] more) =>
        Subsim(["study", PathTo("s.yaml"), "--out", PathTo(folder), .. more]);

    /// <summary>Runs the study, and checks that it succeeded.</summary>
    private async Task<Result> CompleteStudy(string folder, params string[] more)
    {
        var result = await Study(folder, more);
        return result.Succeeded();
    }
}

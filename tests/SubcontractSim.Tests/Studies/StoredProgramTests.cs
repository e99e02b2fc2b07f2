namespace SubcontractSim.Tests.Studies;

/// <summary>A stored study whose external policy is added, edited or played again.</summary>
public class StoredProgramTests : Workspace
{
    private const string Market = """
        population: { size: 3, types: { a: { duration: { uniform: { min: 5, max: 9 } } } } }

        """;

    private string Mine => $"mine=sh '{PathTo("mine.sh")}'";

    [UnixFact]
    public async Task Adding_an_external_policy_plays_only_it_and_records_its_program()
    {
        WriteScript(job: 0);
        (await Study("out", "exact")).Succeeded();

        var grown = await Study("out", "exact, mine", "--external", Mine);

        Assert.Contains("Resuming with 4 of 8 runs", grown.Succeeded().Error);
        (await Study("fresh", "exact, mine", "--external", Mine)).Succeeded();
        AssertSameTables("fresh", "out");
        var manifest = (string)Sql(PathTo("out/study.db"), "SELECT manifest FROM study")!;
        Assert.Contains("mine.sh", manifest);
        Assert.Contains($"SHA-256 of {PathTo("mine.sh")}", File.ReadAllText(PathTo("out/report.html")));
    }

    [UnixFact]
    public async Task An_edited_script_is_refused_until_its_policy_is_played_again()
    {
        WriteScript(job: 0);
        (await Study("out", "exact, mine", "--external", Mine)).Succeeded();
        WriteScript(job: 1);

        var refused = await Study("out", "exact, mine", "--external", Mine);
        var runsAfterRefusal = CountRuns();
        var replayed = await Study("out", "exact, mine", "--external", Mine, "--fresh-policy", "Mine");

        refused.AssertInputError($"mine: the file {PathTo("mine.sh")} has changed. Use --fresh-policy mine to");
        Assert.Equal(8, runsAfterRefusal);
        Assert.Contains("Resuming with 4 of 8 runs", replayed.Succeeded().Error);
        Assert.Equal(8, CountRuns());
        (await Study("fresh", "exact, mine", "--external", Mine)).Succeeded();
        AssertSameTables("fresh", "out");
    }

    [UnixFact]
    public async Task Another_command_is_refused_even_after_a_study_without_the_policy()
    {
        WriteScript(job: 0);
        (await Study("out", "exact, mine", "--external", Mine)).Succeeded();
        (await Study("out", "exact")).Succeeded();

        var refused = await Study("out", "exact, mine", "--external", $"{Mine} 2");

        refused.AssertInputError($"and now is [sh '{PathTo("mine.sh")}' 2]");
    }

    [UnixFact]
    public async Task A_script_that_only_failed_is_mended_without_a_flag()
    {
        Write("mine.sh", "exit 3");
        var failed = await Study("out", "exact, mine", "--external", Mine);
        WriteScript(job: 0);

        var mended = await Study("out", "exact, mine", "--external", Mine);

        Assert.Equal(1, failed.ExitCode);
        mended.Succeeded();
        Assert.Equal(8, CountRuns());
    }

    [UnixFact]
    public async Task A_report_or_a_study_without_the_flag_never_runs_the_recorded_command()
    {
        WriteScript(job: 0, firstLine: $": > '{PathTo("started")}'");
        (await Study("out", "exact, mine", "--external", Mine)).Succeeded();
        Assert.True(File.Exists(PathTo("started")));
        File.Delete(PathTo("started"));

        var report = await Subsim("report", PathTo("out"), "--out", PathTo("again"));
        var study = await Study("out", "exact, mine");

        Assert.Contains("mine", report.Succeeded().Output);
        AssertSameTables("out", "again");
        study.AssertInputError("--external");
        Assert.False(File.Exists(PathTo("started")));
    }

    [UnixFact]
    public async Task A_file_that_changes_during_the_study_is_named()
    {
        WriteScript(job: 0, firstLine: "echo more >> \"$1\"");
        var notes = Write("notes", "first");

        var result = await Study("out", "mine", "--external", $"{Mine} '{notes}'");

        Assert.Contains($"While the study ran, the file {notes} has changed", result.Succeeded().Error);
    }

    [Fact]
    public async Task A_built_in_policy_can_be_played_again_and_an_unknown_one_discards_nothing()
    {
        (await Study("out", "exact, standard")).Succeeded();

        var unknown = await Study("out", "exact, standard", "--fresh-policy", "exact", "--fresh-policy", "mine");
        var replayed = await Study("out", "exact, standard", "--fresh-policy", "standard");

        unknown.AssertInputError("The study has no policy 'mine'. It has exact, standard.");
        Assert.Contains("Resuming with 4 of 8 runs", replayed.Succeeded().Error);
    }

    private void WriteScript(int job, string firstLine = "") =>
        Write("mine.sh", $"{firstLine}\n{OneJobScript.Choosing(job)}");

    private long CountRuns() => (long)Sql(PathTo("out/study.db"), "SELECT count(*) FROM runs")!;

    private Task<Result> Study(string folder, string policies, params string[] flags)
    {
        var path = Write("s.yaml", $"{Market}study: {{ replications: 4, policies: [{policies}] }}");
        return Subsim(["study", path, "--out", PathTo(folder), .. flags]);
    }
}

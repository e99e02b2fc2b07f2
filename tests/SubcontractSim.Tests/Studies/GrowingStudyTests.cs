using SubcontractSim.Input;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Storage;
using SubcontractSim.Studies.Storage.Folders;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Studies;

/// <summary>A stored study that is asked for other policies, points or metrics.</summary>
public class GrowingStudyTests : Workspace
{
    private const string Market = """
        population:
          size: 6
          types: { a: { duration: { exponential: { mean: 9 } }, weight: { uniform: { min: 1, max: 5 } } } }

        """;

    private const string Sizes = "vary: { population.size: [4, 5] }";

    [Theory]
    [InlineData($"policies: [standard], {Sizes}", $"policies: [exact, standard], {Sizes}", "6 of 12")]
    [InlineData($"policies: [standard, exact], {Sizes}", $"policies: [Exact, standard], {Sizes}", "12 of 12")]
    [InlineData($"policies: [standard, exact], {Sizes}", $"policies: [standard], {Sizes}", "6 of 6")]
    [InlineData(Sizes, "vary: { Population.Size: [3, 5.0, 4] }", "6 of 9")]
    [InlineData("vary: { seed: [1, 2], processors: [1] }", "vary: { processors: [2, 1], seed: [2, 1] }", "6 of 12")]
    [InlineData("together: { seed: [1, 2], processors: [1, 2] }", "vary: { seed: [1], processors: [1, 2] }", "3 of 6")]
    [InlineData(
        "vary: { population.types.a.weight.uniform: [{ min: 1, max: 2 }] }",
        "vary: { population.types.a.weight.uniform: [{ max: 2.0, min: 1 }, { min: 1, max: 2 }] }",
        "3 of 6"
    )]
    [InlineData(
        "vary: { population.types: [{ a: { duration: 1 } }] }",
        "vary: { population.types: [{ A: { duration: 1 } }, { a: { duration: 1 } }, { b: { duration: 2 } }] }",
        "3 of 9"
    )]
    public async Task Only_the_missing_runs_are_played_and_the_tables_are_a_fresh_studys(
        string before,
        string after,
        string kept
    )
    {
        await Study("out", $"replications: 3, {before}");

        var grown = await Study("out", $"replications: 3, {after}");

        Assert.Contains($"Resuming with {kept} runs", grown.Error);
        await Study("fresh", $"replications: 3, {after}");
        AssertSameTables("fresh", "out");
        Assert.Equal(ReadCsv("out/runs.csv").Count, (long)Sql(PathTo("out/study.db"), "SELECT count(*) FROM results")!);
    }

    [Fact]
    public async Task What_is_taken_away_is_kept_for_later()
    {
        const string Whole = $"replications: 3, policies: [standard, exact], {Sizes}";
        await Study("out", Whole);
        await Study("out", "replications: 2, policies: [exact], vary: { population.size: [5] }");
        Assert.Equal(2L, Sql(PathTo("out/study.db"), "SELECT count(*) FROM results"));

        Assert.Contains("12 of 12 runs", (await Study("out", Whole)).Error);
    }

    [Fact]
    public async Task A_study_to_a_precision_stops_where_a_fresh_one_with_its_policies_would()
    {
        const string Precise = "replications: { precision: 8%, min: 5 }";
        await Study("out", "replications: 20, policies: [exact]");
        await Study("out", "replications: 300, policies: [first-come]");

        await Study("out", $"{Precise}, policies: [standard, first-come, exact]");

        await Study("fresh", $"{Precise}, policies: [standard, first-come, exact]");
        AssertSameTables("fresh", "out");
        await Study("out", $"{Precise}, policies: [first-come]");
        var reported = ReadCsv("out/runs.csv").Count;
        Assert.InRange(reported, 6, 299);
        Assert.Equal(reported, (long)Sql(PathTo("out/study.db"), "SELECT count(*) FROM results")!);
    }

    [Fact]
    public async Task A_new_axis_is_refused_by_name()
    {
        await Study("out", "replications: 1");

        var refused = await Subsim("study", WriteStudy($"replications: 1, {Sizes}"), "--out", PathTo("out"));

        refused.AssertInputError("population.size was not varied and now is");
    }

    [Fact]
    public async Task A_table_that_changed_while_no_point_used_it_is_refused()
    {
        Write("a.csv", "duration\n1\n");
        Write("b.csv", "duration\n2\n");
        const string Both = "replications: 1, vary: { agents: [a.csv, b.csv] }";
        await Study("out", Both);
        await Study("out", "replications: 1, vary: { agents: [a.csv] }");
        Write("b.csv", "duration\n3\n");

        var refused = await Subsim("study", WriteStudy(Both), "--out", PathTo("out"));

        refused.AssertInputError("the table b.csv has changed");
    }

    [Fact]
    public async Task A_run_that_lacks_a_metric_is_reported_without_it_and_played_again()
    {
        var study = CreateManifest();
        string[] otherMetrics = [.. study.Metrics.Select(name => name == "speedup_gini" ? "makespan" : name)];
        using (var folder = StudyFolder.Create(PathTo("out")))
        {
            StoreOneRun(folder, study with { Metrics = otherMetrics });
            folder.OpenStore(study).Dispose();
        }

        (await Subsim("report", PathTo("out"))).Succeeded();
        var row = Assert.Single(ReadCsv("out/runs.csv"));
        Assert.Equal("7", row["payoff"]);
        Assert.Equal("", row["speedup_gini"]);

        await Study("out", "replications: 1");
        await Study("fresh", "replications: 1");
        AssertSameTables("fresh", "out");
    }

    [Fact]
    public void A_policy_with_another_fingerprint_never_gets_the_stored_runs()
    {
        Manifest WithProgram(string command) =>
            CreateManifest() with
            {
                Programs = new Dictionary<string, ProgramRecord>
                {
                    ["standard"] = ProgramRecord.Read(command, [command]),
                },
            };
        var first = WithProgram("first");
        var edited = WithProgram("edited");
        using var folder = StudyFolder.Create(PathTo("out"));
        StoreOneRun(folder, first);

        Assert.Throws<InputException>(() => folder.OpenStore(edited));
        using (var restored = folder.OpenStore(first))
        {
            Assert.Single(restored.Trials());
        }

        using var replaced = folder.OpenStore(edited, freshPolicies: "standard");
        Assert.Empty(replaced.Trials());
    }

    [Fact]
    public void Axes_whose_order_decides_the_order_of_the_types_give_other_points()
    {
        const string B = "population.types.b: [{ count: 1, duration: 1 }]";
        const string C = "population.types.c: [{ count: 1, duration: 2 }]";

        var one = PipedInput.Open($"{Market}study: {{ vary: {{ {B}, {C} }} }}").ReadPointKeys();
        var other = PipedInput.Open($"{Market}study: {{ vary: {{ {C}, {B} }} }}").ReadPointKeys();

        Assert.NotEqual(one, other);
    }

    /// <summary>Stores hold these keys. The expected one was worked out with Python's hashlib.</summary>
    [Fact]
    public void The_key_of_a_point_never_changes() =>
        Assert.Equal(["hRH1N/b2qC8PjfLl"], PipedInput.Open("agents: [{ duration: 5.0 }]").ReadPointKeys());

    private static Manifest CreateManifest()
    {
        var file = PipedInput.Open(Market + "study: { replications: 1 }");
        return Manifest.Create("-", file, file.ReadStudy());
    }

    private static void StoreOneRun(StudyFolder folder, Manifest study)
    {
        using var store = folder.OpenStore(study);
        var run = new RunRecord(RunStatus.Feasible, [.. study.StoredMetrics.Select(_ => 7.0)]);
        store.Add([new TrialResult(new Trial(1, 1), [run])]);
    }

    private string WriteStudy(string study) => Write("s.yaml", $"{Market}study: {{ {study} }}");

    private async Task<Result> Study(string folder, string study)
    {
        var result = await Subsim("study", WriteStudy(study), "--out", PathTo(folder));
        return result.Succeeded();
    }
}

using SubcontractSim.Reports.Findings;

namespace SubcontractSim.Tests.Studies;

/// <summary>Studies that rank their inputs, through the command.</summary>
public class SensitivityTests : Workspace
{
    private const string OneAgent = "agents: [{ name: A, duration: 2, weight: 5 }]\n";
    private const string Ranges = "agents.A.duration: { from: 1, to: 3 }, agents.A.weight: { from: 1, to: 9 }";

    private const string Drawn = """
        population:
          size: 4
          types:
            a: { share: 0.5, duration: { uniform: { min: 5, max: 9 } }, weight: 3 }
            b: { share: rest, duration: 4 }

        """;

    private const string DrawnStudy = """
        study:
          replications: 3
          sensitivity:
            samples: 32
            ranges:
              population.size: { from: 2, to: 5 }
              population.types.a.share: { from: 0%, to: 100% }

        """;

    [Fact]
    public async Task One_agent_who_pays_half_of_duration_times_weight_gives_the_known_indices()
    {
        var result = await Study(OneAgent + Sensitivity($"{Ranges}, processors: {{ from: 1, to: 3 }}", samples: 512));

        // The variance of the product is 283/9. The weight alone has 192/9 of it, and the duration alone 75/9.
        var rows = ReadCsv("out/sensitivity.csv");
        Assert.Equal(["agents.A.weight", "agents.A.duration", "processors"], rows.Select(row => row["path"]));
        AssertShare(192.0 / 283, rows[0], "first_order");
        AssertShare(208.0 / 283, rows[0], "total");
        AssertShare(75.0 / 283, rows[1], "first_order");
        AssertShare(91.0 / 283, rows[1], "total");
        Assert.Equal("0", rows[2]["total_ci_high"]);
        Assert.Contains("A.weight moves the mean payoff most", result.Output);
        Assert.Equal([Claim.InputRanking], ReadClaims());
    }

    [Fact]
    public async Task A_seeds_design_never_changes()
    {
        await Study(OneAgent + Sensitivity(Ranges));

        // The last sample's points, from a separate implementation of the sequence.
        var points = ReadCsv("out/runs.csv")
            .TakeLast(4)
            .Select(row => $"{row["agents.A.duration"]} {row["agents.A.weight"]}");
        Assert.Equal(["1.28058 8.83365", "1.65773 1.02131", "1.65773 8.83365", "1.28058 1.02131"], points);
    }

    [Fact]
    public async Task More_samples_on_other_slots_end_as_the_same_bytes_as_a_fresh_study()
    {
        await Study(Drawn + DrawnStudy, "--parallel", "1");
        var firstRuns = File.ReadAllText(PathTo("out/runs.csv"));
        string[] more = ["--set", "study.sensitivity.samples=40"];

        await Study(Drawn + DrawnStudy, [.. more, "--parallel", "2"]);
        (await Subsim(["study", PathTo("s.yaml"), "--out", PathTo("fresh"), .. more])).Succeeded();

        AssertSameTables("fresh", "out");
        Assert.Equal(
            File.ReadAllText(PathTo("fresh/sensitivity.csv")),
            File.ReadAllText(PathTo("out/sensitivity.csv"))
        );
        Assert.StartsWith(firstRuns, File.ReadAllText(PathTo("out/runs.csv")));
        Assert.Equal(40L * 4 * 3, Sql(PathTo("out/study.db"), "SELECT count(*) FROM runs"));
    }

    [Fact]
    public async Task A_size_takes_every_whole_number_of_its_range_and_a_row_can_be_replayed()
    {
        await Study(Drawn + DrawnStudy);

        Assert.Equal(Claim.InputRanking, ReadClaims()[0]);
        Assert.Contains("95th percentile", File.ReadAllText(PathTo("out/payoff.tex")));
        var rows = ReadCsv("out/runs.csv");
        Assert.Equal(["2", "3", "4", "5"], rows.Select(row => row["population.size"]).Distinct().Order());
        var last = rows[^1];
        string[] paths = ["population.size", "population.types.a.share"];
        var settings = paths.SelectMany(path => new[] { "--set", $"{path}={last[path]}" });
        var replay = await Subsim(["run", PathTo("s.yaml"), "--replication", "3", "--format", "json", .. settings]);
        Assert.Equal(Number(last["payoff"]), (double)replay.Json["payoff"]!);
    }

    [Fact]
    public async Task A_grid_ranks_its_axes_and_charts_the_ones_that_matter()
    {
        const string Axes = "processors: [1, 2, 3, 4], agents.A.duration: [1, 3], agents.A.weight: [1, 2, 3]";

        await Study(OneAgent + $"study: {{ vary: {{ {Axes} }} }}");

        var rows = ReadCsv("out/sensitivity.csv");
        Assert.Equal(["agents.A.duration", "agents.A.weight", "processors"], rows.Select(row => row["path"]));
        Assert.Equal(14.0 / 22, Number(rows[0]["total"]), tolerance: 1e-12);
        Assert.Equal(8.0 / 22, Number(rows[1]["first_order"]), tolerance: 1e-12);
        var charts = Directory.GetFiles(PathTo("out/charts"), "payoff*.svg").Select(File.ReadAllText);
        Assert.Contains(charts, chart => chart.Contains(">A.weight<", StringComparison.Ordinal));
        Assert.DoesNotContain(charts, chart => chart.Contains(">processors<", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_grid_that_shrinks_to_one_axis_loses_its_ranking()
    {
        const string Grid = OneAgent + "study: { vary: { agents.A.duration: [1, 3], agents.A.weight: [1, 2] } }";
        await Study(Grid);
        Assert.True(File.Exists(PathTo("out/sensitivity.csv")));

        var result = await Study(Grid, "--set", "study.vary.agents.A.weight=[1]");

        Assert.False(File.Exists(PathTo("out/sensitivity.csv")));
        Assert.DoesNotContain("sensitivity.csv", result.Output);
    }

    [Fact]
    public async Task A_constant_payoff_has_no_indices()
    {
        const string Weightless = "agents: [{ name: A, duration: 2, weight: 0 }]\n";

        var result = await Study(
            Weightless + Sensitivity("agents.A.duration: { from: 0, to: 3 }, processors: { from: 1, to: 2 }")
        );

        Assert.Contains("no input moves the payoff", result.Output);
        Assert.Equal(["", ""], ReadCsv("out/sensitivity.csv").Select(row => row["total"]));
    }

    [Fact]
    public async Task Validate_counts_the_samples()
    {
        var result = await Piped(OneAgent + $"study: {{ sensitivity: {{ ranges: {{ {Ranges} }} }} }}", "validate", "-");

        Assert.Contains("2,048 points", result.Succeeded().Output);
        Assert.Contains("2 inputs from 512 samples", result.Output);
    }

    [Theory]
    [InlineData("study.vary.processors=[1, 2]", "chooses its own points")]
    [InlineData("study.mix={step: 0.5}", "chooses its own points")]
    [InlineData("study.replications={precision: 1%}", "the same draws at every point")]
    [InlineData("study.sensitivity.samples=2501", "Set 'samples' to 2500 or fewer")]
    [InlineData("study.sensitivity.samples=31", "from 32 to")]
    [InlineData("study.sensitivity.ranges={processors: {from: 1, to: 2}}", "2 to 20 paths")]
    [InlineData("study.sensitivity.ranges.processors={from: 1, to: 2.5}", "whole number")]
    [InlineData("study.sensitivity.ranges.processors={from: 2, to: 2}", "are the same")]
    [InlineData("study.sensitivity.ranges.processors={from: 1}", "'to' is missing")]
    [InlineData("study.sensitivity.ranges.seed={from: 1, to: 9}", "The seed is not an input")]
    [InlineData("population.types.b.share=0.5", "Every combination within the ranges must be valid")]
    [InlineData("population.size=3", "The study varies this")]
    public async Task What_makes_no_sense_is_refused(string setting, string message)
    {
        var result = await Piped(Drawn + DrawnStudy, "validate", "-", "--set", setting);

        result.AssertInputError(message);
    }

    private static string Sensitivity(string ranges, int samples = 32) =>
        $"study: {{ sensitivity: {{ samples: {samples}, ranges: {{ {ranges} }} }} }}";

    private static void AssertShare(double expected, Dictionary<string, string> row, string column)
    {
        Assert.Equal(expected, Number(row[column]), tolerance: 0.02);
        Assert.InRange(expected, Number(row[$"{column}_ci_low"]), Number(row[$"{column}_ci_high"]));
    }

    private async Task<Result> Study(string scenario, params string[] flags)
    {
        var result = await Subsim(["study", Write("s.yaml", scenario), "--out", PathTo("out"), .. flags]);
        return result.Succeeded();
    }
}

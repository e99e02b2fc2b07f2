namespace SubcontractSim.Tests.Reports;

/// <summary>A figure that is not proved must say so wherever it is shown.</summary>
public class EstimateMarkTests : Workspace
{
    // Too many agents for a proof on several processors.
    private const string Unproved = """
        processors: 3
        population:
          size: 20
          types:
            any:
              duration: { uniform: { min: 1, max: 100 } }
              weight: { uniform: { min: 1, max: 100 } }
        """;

    [Fact]
    public async Task Every_format_marks_the_figures_of_an_unproved_optimum()
    {
        var page = PathTo("page.html");
        var json = (await Piped(Unproved, "explain", "-", "--format", "json", "--agent", "any-1")).Json;
        var table = await Piped(Unproved, "explain", "-", "--report", page, "--plan", PathTo("plan.csv"));

        Assert.Equal("limit", (string?)json["status"]);
        Assert.Equal("estimate", (string?)json["next_processor_status"]);
        Assert.Equal("estimate", (string?)json["agent"]!["steps_status"]);
        Assert.All(json["agents"]!.AsArray(), agent => Assert.Equal("estimate", (string?)agent!["worth_status"]));
        Assert.Equal(Enumerable.Repeat("estimate", 20), ReadCsv("plan.csv").Select(row => row["entry_weight_status"]));
        Assert.Matches(@"any-1 .* ~\S+ +~\S+", table.Succeeded().Output);
        Assert.Contains("would add an estimated", table.Output);
        Assert.Contains("An estimate, marked ~,", File.ReadAllText(page));
    }

    [Fact]
    public async Task An_estimate_of_the_next_processor_casts_no_doubt_on_a_proved_optimum()
    {
        var result = await Piped(Unproved, "explain", "-", "--processors", "1");

        Assert.Contains("The optimum is proved.", result.Succeeded().Output);
        Assert.DoesNotContain("not proved", result.Output);
    }

    [UnixFact]
    [Trait("Category", "Slow")]
    public async Task Ctrl_C_keeps_the_schedule_and_leaves_the_figures_not_reached_empty()
    {
        var large = Write("large.yaml", Unproved);
        var process = Start("explain", large, "--set", "population.size=3000", "--processors", "40", "--format", "csv");
        await process.WaitForErrorTextAsync("Explaining|Searching");

        process.Signal("INT");
        var result = await process.EndAsync();

        Assert.Equal(130, result.ExitCode);
        var rows = ParseCsv(result.Output);
        Assert.Equal(3000, rows.Count);
        var unknown = rows.Where(row => row["entry_weight_status"] == "unknown").ToList();
        Assert.NotEmpty(unknown);
        Assert.All(unknown, row => Assert.Empty(row["entry_weight"]));
    }
}

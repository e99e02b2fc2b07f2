using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Runs;

namespace SubcontractSim.Tests.Reports;

/// <summary>What pages say about learning, and about how the input was read.</summary>
public class CaveatTests : ReportWorkspace
{
    private const string ByChance = "learners bid largely by chance";

    private const string Learners = """
        policy: exact
        population:
          size: 10
          types:
            learners:
              duration: { uniform: { min: 1, max: 100 } }
              weight: { uniform: { min: 1, max: 100 } }
              bidding: learn

        """;

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_payoff_that_depends_on_the_rounds_is_named_though_no_run_drifts()
    {
        await StudyAsync(Learners + "study: { replications: 20, vary: { rounds: [50, 2000] } }");

        Assert.StartsWith(
            "The result depends on rounds: the mean payoff at rounds = 50",
            TextOf(Claim.DependsOnLearning)
        );
    }

    [Fact]
    public async Task Points_that_differ_in_more_than_rounds_are_not_compared()
    {
        await StudyAsync(
            Learners + "study: { replications: 10, together: { rounds: [10, 20], population.size: [2, 10] } }"
        );

        Assert.Equal(RoundsStory.LearningCaution, TextOf(Claim.DependsOnLearning));
    }

    [Fact]
    public async Task A_note_is_shown_once_and_stays_with_the_study()
    {
        var path = Write("s.yaml", Learners + "rounds: 10\nstudy: { replications: 1 }");

        var study = (await Subsim("study", path, "--out", PathTo("out"))).Succeeded();
        (await Subsim("report", PathTo("out"), "--out", PathTo("again"))).Succeeded();

        Assert.Contains(ByChance, study.Error);
        Assert.DoesNotContain("largely", study.Output);
        Assert.Contains(Claim.InputCaveat, ReadClaims());
        Assert.Contains(ByChance, ReadPage("again/report.html"));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("compare")]
    [InlineData("explain")]
    public async Task An_assumed_weight_reaches_the_page(string command)
    {
        var table = Write("t.csv", "name,duration\nA,4\nB,6\n");

        var result = (await Subsim(command, table, "--report", PathTo("page.html"))).Succeeded();

        Assert.Contains("every weight is 1", ReadPage("page.html"));
        Assert.DoesNotContain("every weight is 1", result.Output);
    }

    [Theory]
    [InlineData("[pay-as-bid, posted]", false)]
    [InlineData("[posted, pay-as-bid]", false)]
    [InlineData("[pay-as-bid, pivotal]", true)]
    public async Task A_key_is_called_ignored_only_if_no_point_uses_it(string pricings, bool isIgnored)
    {
        var scenario =
            $"agents: [{{ duration: 4 }}]\npolicy: exact\nprice: 1\nstudy: {{ vary: {{ pricing: {pricings} }} }}";

        var result = (await Subsim("study", Write("s.yaml", scenario), "--out", PathTo("out"))).Succeeded();

        Assert.Equal(isIgnored, result.Error.Contains("ignored", StringComparison.Ordinal));
        Assert.DoesNotContain(Claim.InputCaveat, ReadClaims());
    }
}

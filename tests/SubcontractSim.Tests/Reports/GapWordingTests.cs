using System.Globalization;
using System.Text.RegularExpressions;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Studies;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Storage;
using SubcontractSim.Studies.Storage.Folders;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Reports;

public partial class GapWordingTests : Workspace
{
    // Too many agents for a proof on several processors.
    private const string Unproved = """
        processors: 3
        policy: exact
        population:
          size: 40
          types:
            a: { duration: { uniform: { min: 1, max: 99 } }, weight: { uniform: { min: 1, max: 3 } } }

        """;

    [Theory]
    [InlineData("run")]
    [InlineData("compare")]
    [InlineData("explain")]
    public async Task An_unproved_schedule_gives_its_gap_and_names_no_limit(string command)
    {
        var path = Write("s.yaml", Unproved.Replace("size: 40", "size: 20", StringComparison.Ordinal));
        var json = (await Subsim("run", path, "--format", "json")).Json;

        var result = (await Subsim(command, path)).Succeeded();

        var percent = 100 * (double)json["gap"]!;
        var shown = double.Parse(Within().Match(result.Output).Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Equal("limit", (string?)json["status"]);
        Assert.InRange(shown, percent, Math.Max(1.1 * percent, 0.0001));
        Assert.DoesNotContain("limit", result.Output + result.Error);
    }

    [Fact]
    public async Task The_time_limit_is_named_when_it_ends_a_search()
    {
        var path = Write("s.yaml", Unproved);

        var result = await Subsim("run", path, "--set", "population.size=5000", "--time-limit", "0.001");

        Assert.Contains("The time limit ended a search.", result.Succeeded().Error);
    }

    [Theory]
    [InlineData(999.5, false)]
    [InlineData(980, true)]
    public void A_gap_casts_doubt_on_the_answer_only_if_it_is_wide_enough_to_matter(double payoff, bool isDoubted)
    {
        var cautions = Tell([
            [payoff, payoff],
            [payoff + 0.1, payoff + 0.1],
        ]);

        Assert.Equal(isDoubted, Has(cautions, Claim.OptimumMayDiffer));
    }

    [Theory]
    [InlineData(999.5, true)]
    [InlineData(1000, false)]
    public void Another_release_is_named_only_if_a_run_is_unproved(double payoff, bool isNamed)
    {
        var cautions = Tell(
            [
                [payoff, payoff],
            ],
            releases: $"0.1.0, {Product.Version}"
        );

        Assert.Equal(isNamed, Has(cautions, Claim.OutOfDate));
    }

    [Fact]
    public void Pivotal_payments_are_not_measured_against_the_bound()
    {
        var cautions = Tell(
            [
                [400, 500],
            ],
            keys: "pricing: pivotal"
        );

        Assert.Equal(Claim.EstimatedPayments, Assert.Single(cautions).Claim);
    }

    [Theory]
    [InlineData(0.10, 0.11, 0.12, true)]
    [InlineData(-0.10, -0.11, -0.12, true)]
    [InlineData(0.039, 0.04, 0.041, true)]
    [InlineData(0.0039, 0.004, 0.0041, false)]
    [InlineData(-0.3, 0.1, 0.5, false)]
    public void A_study_names_a_mean_drift_that_is_large_and_more_than_noise(
        double first,
        double second,
        double third,
        bool isNamed
    )
    {
        var cautions = Tell(
            [
                [1000, 1000, 1000],
            ],
            keys: "reserve: 1\nrounds: 10",
            drifts: [first, second, third]
        );

        Assert.Equal(isNamed, Has(cautions, Claim.Drifting));
    }

    [GeneratedRegex(@"within\s+([\d.]+)%\s+of\s+the\s+best")]
    private static partial Regex Within();

    private static bool Has(List<Finding> findings, Claim claim) => findings.Exists(finding => finding.Claim == claim);

    /// <summary>The cautions of a study with these payoffs, by point and replication. Every bound is 1,000.</summary>
    private List<Finding> Tell(double[][] payoffs, string keys = "", string? releases = null, double[]? drifts = null)
    {
        const double Bound = 1000;
        var sizes = string.Join(", ", Enumerable.Range(40, payoffs.Length));
        var study =
            $"study: {{ replications: {payoffs[0].Length}, policies: [exact], "
            + $"vary: {{ population.size: [{sizes}] }} }}";
        var file = PipedInput.Open($"{Unproved}{keys}\n{study}");
        var manifest = Manifest.Create("-", file, file.ReadStudy()) with { ToolVersion = releases ?? Product.Version };
        using var folder = StudyFolder.Create(PathTo("out"));
        using var store = folder.OpenStore(manifest);
        foreach (var (point, ofPoint) in payoffs.Index())
        {
            foreach (var (replication, payoff) in ofPoint.Index())
            {
                var measured = new Dictionary<string, double>
                {
                    [RunFigures.Payoff.Name] = payoff,
                    [RunFigures.UpperBound.Name] = Bound,
                    [RunFigures.Drift.Name] = drifts?[replication] ?? double.NaN,
                };
                double[] values = [.. manifest.StoredMetrics.Select(name => measured.GetValueOrDefault(name, 1))];
                var run = new RunRecord(payoff < Bound ? RunStatus.Limit : RunStatus.Optimal, values);
                store.Add([new TrialResult(new Trial(point + 1, replication + 1), [run])]);
            }
        }

        var story = new StudyStory(new StudyResults(store));
        return [.. story.Cautions];
    }
}

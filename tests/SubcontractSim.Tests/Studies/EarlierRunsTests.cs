using SubcontractSim.Reports.Findings;

namespace SubcontractSim.Tests.Studies;

/// <summary>
/// The fixture is a study over time that release 0.3.0 wrote. Its second point has a set-up, so today's policies play
/// that one otherwise. Never replace it.
/// </summary>
public sealed class EarlierRunsTests : Workspace
{
    private const string Fixture = "format-2-over-time";
    private const string More = "study.replications=6";

    public EarlierRunsTests()
    {
        Directory.CreateDirectory(PathTo("old"));
        File.Copy(Repository.TestFile($"{Fixture}/study.db"), PathTo("old/study.db"));
    }

    private static IEnumerable<string> ReleasedPayoffs =>
        ParseCsv(File.ReadAllText(Repository.TestFile($"{Fixture}/runs.csv"))).Select(run => run["payoff"]);

    [Fact]
    public async Task It_opens_whole_and_says_that_its_runs_are_out_of_date()
    {
        (await Subsim("report", PathTo("old"))).Succeeded();
        Assert.Equal(ReleasedPayoffs, Payoffs("old"));

        (await Study("old")).Succeeded();
        Assert.Equal(ReleasedPayoffs, Payoffs("old"));
        Assert.Contains(Claim.OutOfDate, ReadClaims("old"));
    }

    [Theory]
    [InlineData(More)]
    [InlineData("study.policies=[heaviest-first, best-rate]")]
    public async Task No_new_run_joins_them_and_the_refusal_changes_nothing(string setting)
    {
        (await Study("old", "--set", setting)).AssertInputError(
            "cannot be mixed",
            "charged a running piece",
            "--fresh"
        );

        (await Subsim("report", PathTo("old"))).Succeeded();
        Assert.Equal(ReleasedPayoffs, Payoffs("old"));
    }

    [Fact]
    public async Task The_points_that_the_correction_leaves_alone_extend_and_the_others_stay_marked()
    {
        (await Study("old", "--set", More, "--set", "study.vary.setup=[0]")).Succeeded();

        Assert.Equal(ReleasedPayoffs.Take(4), Payoffs("old").Take(4));
        Assert.Equal(6, Payoffs("old").Count);
        (await Study("old", "--set", More)).AssertInputError("cannot be mixed");
    }

    [Fact]
    public async Task Once_the_policy_is_played_afresh_the_study_is_like_a_new_one()
    {
        (await Study("old", "--fresh-policy", "heaviest-first")).Succeeded();
        (await Study("old", "--set", More)).Succeeded();

        (await Study("new", "--set", More)).Succeeded();
        AssertSameTables("new", "old");
    }

    [Fact]
    public async Task Judging_by_a_rate_that_the_runs_lack_is_refused()
    {
        var result = await Study("old", "--set", "study.vary.setup=[0]", "--set", "study.maximize=payoff_rate");

        result.AssertInputError("did not measure payoff_rate", "--fresh");
    }

    private List<string> Payoffs(string folder) => ReadCsv($"{folder}/runs.csv").ConvertAll(run => run["payoff"]);

    private Task<Result> Study(string folder, params string[] more) =>
        Subsim(["study", Repository.TestFile($"{Fixture}/study.yaml"), "--out", PathTo(folder), .. more]);
}

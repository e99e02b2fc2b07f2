namespace SubcontractSim.Tests.Cli;

public class VerboseTests : Workspace
{
    private const string DebugMark = " DBG ";

    [Fact]
    public async Task A_round_is_told_in_words_with_agents_by_name()
    {
        var table = Write("orders.csv", "name,duration,weight\nLong {job},8,3\nShort,2,1\n");

        var result = await Subsim("run", table, "--verbose");

        // The long job outweighs the short one, so key-sequence serves it alone: half of 8, at 3 for each unit.
        string[] expected =
        [
            "standard: The subcontractor asks for bids.",
            "standard: Long {job} submits a job of duration 8, and bids 3 for each unit of time saved.",
            "standard: Short submits a job of duration 2, and bids 1 for each unit of time saved.",
            "standard: The subcontractor has scheduled the bids by key-sequence.",
            "standard: Long {job} gets shared processor 1 from 0 to 4, for 12.",
            "standard: Short is refused.",
            "standard: Short finishes at 2, saves 0 and pays 0.",
            "standard: Long {job} finishes at 4, saves 4 and pays 12.",
            "standard: The payments add up to the payoff, 12.",
        ];
        Assert.Equal(expected, ToldLines(result));
    }

    [Fact]
    public async Task A_round_over_time_is_told_as_it_happens()
    {
        var market = Write(
            "s.yaml",
            "agents: [{ name: A, duration: 40 }, { name: B, arrival: 4, duration: 12, weight: 3 }]"
        );

        var result = await Subsim("run", market, "--verbose");

        string[] expected =
        [
            "The subcontractor asks for bids.",
            "At 0, A submits a job of duration 40, and bids 1 for each unit of time saved.",
            "At 0, A starts on shared processor 1.",
            "At 4, B submits a job of duration 12, and bids 3 for each unit of time saved.",
            "At 4, A is cut short on shared processor 1.",
            "At 4, B starts on shared processor 1.",
            "B finishes at 10, saves 6 and pays 18.",
            "At 10, A starts on shared processor 1.",
            "A finishes at 23, saves 17 and pays 17.",
            "The payments add up to the payoff, 35.",
        ];
        Assert.Equal(expected.Select(line => $"standard: {line}"), ToldLines(result));
    }

    [Fact]
    public async Task A_study_says_which_run_and_round_each_line_is_of()
    {
        var scenario = Write(
            "s.yaml",
            """
            rounds: 2
            population: { size: 1, types: { a: { duration: 8 } } }
            study: { replications: 2, policies: [exact], vary: { population.types.a.duration: [8, 6] } }
            """
        );

        var result = await Subsim("study", scenario, "--out", PathTo("out"), "--verbose");

        Assert.Contains(
            "point 2, replication 1, exact, round 2: a-1 gets shared processor 1 from 0 to 3, for 3.",
            ToldLines(result)
        );
    }

    [Fact]
    public async Task No_line_of_a_large_round_is_lost()
    {
        var scenario = Repository.Scenario("drawn-mix.yaml");

        var result = await Subsim("run", scenario, "--set", "population.size=12000", "--verbose");

        // Three lines for each agent, and three for the round.
        Assert.Equal(36_003, ToldLines(result).Count);
    }

    private static List<string> ToldLines(Result result) =>
        [
            .. from line in result.Succeeded().Error.Split('\n')
            where line.Contains(DebugMark, StringComparison.Ordinal)
            select line.Split(DebugMark)[1],
        ];
}

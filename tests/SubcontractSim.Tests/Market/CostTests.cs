using System.Text;
using SubcontractSim.External;
using SubcontractSim.Scheduling;
using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Market;

/// <summary>Whole commands on markets with a speed, a set-up or costs.</summary>
public class CostTests : ReportWorkspace
{
    // After a set-up of 2, the piece saves 2/3 of the 12 that are left, in 4 of the processor's time. It pays 8 × 10.
    private const string OneOrder = """
        agents: [{ name: A, duration: 14, weight: 10 }]
        speed: 2
        setup: 2
        costs: { processor: 20, piece: 5, time: 3 }

        """;

    [Fact]
    public async Task A_result_with_costs_has_its_profit_and_an_objective_without_the_processors()
    {
        var json = (await Piped(OneOrder, "run", "-", "--format", "json")).Json;

        string[] fields = ["payoff", "cost", "profit", "objective"];
        Assert.Equal([80, 20 + 5 + 18, 37, 57], fields.Select(field => (double)json[field]!));
        string[] times = ["start", "end", "speedup", "completion"];
        Assert.Equal([2, 6, 8, 6], times.Select(field => (double)json["agents"]![0]![field]!));
    }

    [Fact]
    public async Task The_terminal_leads_with_the_profit_and_says_where_the_cost_went()
    {
        var lines = (await Piped(OneOrder, "run", "-")).Succeeded().Output.Split('\n');

        Assert.Equal("The profit is 37, from serving 1 of 1 agent.", lines[2]);
        Assert.Equal(
            "The agents pay 80, and the cost is 43: 20 for the processors, 5 for the pieces and 18 for busy time.",
            lines[3]
        );
    }

    [Theory]
    [InlineData("run")]
    [InlineData("compare")]
    public async Task If_nothing_pays_the_loss_is_the_answer(string command)
    {
        var result = await Piped(OneOrder, command, "-", "--set", "costs.piece=62");

        Assert.Contains("Nothing is worth serving, so the idle processors make a loss of 20.", result.Output);
    }

    [Fact]
    public async Task The_plan_and_the_chart_show_the_setup()
    {
        (await Piped(OneOrder, "run", "-", "--plan", PathTo("p.csv"), "--report", PathTo("p.html"))).Succeeded();

        var row = Assert.Single(ReadCsv("p.csv"));
        Assert.Equal(["0", "2", "6"], [row["setup_start"], row["start"], row["end"]]);
        Assert.Contains(">set-up<", ReadPage("p.html"));
    }

    [Fact]
    public async Task A_study_can_vary_each_key_and_its_shares_are_net_of_costs()
    {
        // First come, A saves 20 and B nothing. Shortest first, they save 17.5 and 5, in two pieces.
        await StudyAsync(
            """
            agents: [{ name: A, duration: 40 }, { name: B, duration: 10 }]
            study:
              policies: [exact, first-come]
              vary: { speed: [1], setup: [0], costs.time: [0], costs.processor: [7], costs.piece: [0, 2] }
            """
        );

        var runs = ReadCsv("out/runs.csv");
        Assert.Equal([15.5, 13, 11.5, 11], runs.Select(run => Number(run["profit"])));
        Near.Equal(18 / 18.5, Number(runs[3]["share_of_optimum"]));
    }

    [Fact]
    public async Task A_type_pays_its_own_posted_price()
    {
        // Each has a processor, and saves 2. The general price of 4 would turn the type low away.
        var json = (
            await Piped(
                """
                processors: 3
                pricing: posted
                price: 4
                population:
                  types:
                    high: { count: 1, duration: 4, weight: 9, price: 8 }
                    usual: { count: 1, duration: 4, weight: 9 }
                    low: { count: 1, duration: 4, weight: 3, price: 1 }
                """,
                "run",
                "-",
                "--format",
                "json"
            )
        ).Json;

        Assert.Equal([16, 8, 2], json["types"]!.AsArray().Select(type => (double)type!["payment"]!));
    }

    [Fact]
    public void An_external_policy_gets_net_weights_and_the_terms_that_are_not_defaults()
    {
        var terms = new ProcessorTerms
        {
            Speed = 2,
            Setup = 2,
            PieceCost = 5,
            TimeCost = 3,
        };

        var request = PolicyProtocol.WriteRequest(1, new Instance([new Job(14, 10)], 1, terms));

        Assert.Equal(
            """{"id":1,"processors":1,"speed":2,"setup":2,"piece_cost":11,"jobs":[{"duration":14,"weight":8.5}]}""",
            Encoding.UTF8.GetString(request.Span).TrimEnd()
        );
    }

    [Theory]
    [InlineData("speed=0", "speed: This must be from 0.01 to 100")]
    [InlineData("setup=-1", "setup: This must be 0 or more")]
    [InlineData("costs.peice=1", "Did you mean 'piece'?")]
    [InlineData("costs=5", "the keys processor, piece, time")]
    public async Task A_bad_value_is_refused_with_its_place_and_range(string setting, string advice) =>
        (await Piped(OneOrder, "run", "-", "--set", setting)).AssertInputError(advice);
}

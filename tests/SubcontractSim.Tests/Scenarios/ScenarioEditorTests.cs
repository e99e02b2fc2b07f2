using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Editing;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Scenarios;

public class ScenarioEditorTests
{
    private const string ThreeTypes = """
        population:
          size: 100
          types:
            a: { share: 50%, duration: { uniform: { min: 1, max: 9 } } }
            b: { share: 30%, duration: 2 }
            c: { share: 20%, duration: 3 }
        """;

    [Theory]
    [InlineData("20%", "a", "0.75", 75, 15, 10)]
    [InlineData("rest", "a", "0.75", 75, 15, 10)]
    [InlineData("rest", "c", "0.6", 25, 15, 60)]
    [InlineData("20%", "b", "1", 0, 100, 0)]
    public void The_other_shares_keep_their_proportions(
        string lastShare,
        string moved,
        string share,
        int a,
        int b,
        int c
    )
    {
        var yaml = ThreeTypes.Replace("20%", lastShare, StringComparison.Ordinal);

        var scenario = Edit(yaml, new Change($"population.types.{moved}.share", share)).Scenario;

        Assert.Equal([a, b, c], scenario.Types.Select(scenario.CountAgents));
    }

    [Fact]
    public void An_error_that_spans_values_stays_at_the_control_that_caused_it()
    {
        var tooHigh = new Change("population.types.a.duration.uniform.min", "10");

        var error = Assert.Throws<EditException>(() => Edit(ThreeTypes, tooHigh, new Change("processors", "2")));

        Assert.Equal(tooHigh.Id, Assert.Single(error.Errors).Id);
    }

    [Fact]
    public void An_agent_named_like_a_position_is_not_mistaken_for_it()
    {
        const string Yaml = "agents:\n  - { name: 2, duration: 5 }\n  - { name: 1, duration: 7 }";
        var controls = Edit(Yaml).Groups.SelectMany(group => group.Controls);
        var first = controls.Single(control => control.Label == "2, duration");

        var agents = Edit(Yaml, new Change(first.Id, "6")).Scenario.Agents(replication: 1);

        Assert.Equal([6.0, 7.0], agents.Select(agent => agent.Order.Duration));
    }

    [Fact]
    public void The_download_holds_the_changes()
    {
        var edited = Edit(ThreeTypes, new Change("pricing", "posted"), new Change("population.size", "7"));

        var downloaded = Open(edited.Yaml).ReadScenario();

        Assert.Equal(7, downloaded.Size);
        Assert.IsType<Posted>(downloaded.Terms.Pricing);
    }

    private static EditedScenario Edit(string yaml, params Change[] changes)
    {
        var file = Open(yaml);
        return new ScenarioEditor(file, file.ReadScenario(), _ => null).Apply(changes, CancellationToken.None);
    }
}

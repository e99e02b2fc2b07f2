using SubcontractSim.Scenarios;
using static SubcontractSim.Tests.Scenarios.PipedInput;

namespace SubcontractSim.Tests.Scenarios;

/// <summary>Paths reach the rows of a table.</summary>
public class RowChangeTests : Workspace
{
    private const string Table = "name,duration,weight,type\nAcme,10,1,Rush\nB. Ltd,20,2,bulk\nfile,30,3,bulk\n";
    private const string List = """
        agents:
          - { name: Acme, duration: 10, weight: 1, type: Rush }
          - { name: B. Ltd, duration: 20, weight: 2, type: bulk }
          - { name: file, duration: 30, weight: 3, type: bulk }
        """;

    [Theory]
    [InlineData("agents.Acme.weight=200")]
    [InlineData("agents.acme.weight=5", "agents.ACME.duration=6", "agents.Acme.weight=7")]
    [InlineData("agents.B. Ltd.duration=4")]
    [InlineData("agents.file.weight=0")]
    [InlineData("agents.2.name=Z")]
    [InlineData("agents.file.type=rush")]
    [InlineData("agents.Acme.type=other")]
    [InlineData("agents.Acme={ name: Z, duration: 2, weight: 3, type: z }")]
    public void A_row_changes_as_a_listed_agent_does(params string[] settings)
    {
        var listed = Open(List, settings).ReadScenario();

        var table = Open(Table, settings).ReadScenario();

        Assert.NotEqual(Agents(Table), table.Agents(1));
        Assert.Equal(listed.Agents(1), table.Agents(1));
        Assert.Equal(listed.Types, table.Types);
    }

    [Theory]
    [InlineData("no row named 'Acne'. Did you mean 'Acme'?", "agents.Acne.weight=1")]
    [InlineData("a position from 1 to 4", "agents.5.weight=1")]
    [InlineData("Several rows have this name. Use the position of one: 3, 4.", "agents.file.weight=1")]
    [InlineData("Did you mean 'weight'?", "agents.Acme.wieght=1")]
    [InlineData("agents.Acme.duration: This must be above 0", "agents.Acme.duration=0")]
    [InlineData("also changed as 'Acme'", "agents.Acme.weight=1", "study.vary.agents.1.weight=[2, 3]")]
    [InlineData("would have no effect", "agents.Acme.weight=1", "study.vary.agents.Acme.weight=[2, 3]")]
    public void A_change_that_cannot_be_made_is_refused(string expected, params string[] settings) =>
        Assert.Contains(expected, Error(Table + "FILE,7,7,bulk\n", settings));

    [Fact]
    public void A_worker_restores_each_points_changes()
    {
        var file = Open(Table, "agents.file.weight=9", "study.vary.agents.Acme.weight=[5, 6]");
        file.ReadStudy();

        var plan = ScenarioFile.Restore(file.ResolvedYaml, file.Tables.Contents).ReadStudy();

        var weights = plan.Points.SelectMany(point => point.Agents(1)).Select(agent => agent.Order.Weight);
        Assert.Equal([5, 2, 9, 6, 2, 9], weights);
    }

    [Fact]
    public void A_sample_draws_the_changed_row()
    {
        var table = Write("one.csv", "name,duration\nA,10\n");

        var agents = Agents(OneType($"sample: '{table}'"), "population.types.a.sample.A.duration=4");

        Assert.Equal(4, agents[0].Order.Duration);
    }

    [Fact]
    public async Task A_study_of_a_row_resumes_only_with_the_same_changes()
    {
        var table = Write("one.csv", "name,duration\nA,10\n");
        string[] study = ["study", table, "--out", PathTo("out"), "--set", "study.vary.agents.A.weight=[2, 3]"];

        var first = await Subsim([.. study, "--set", "agents.A.duration=8"]);
        var same = await Subsim([.. study, "--set", "agents.A.duration=8"]);
        var other = await Subsim([.. study, "--set", "agents.A.duration=9"]);

        // A lone job saves half of its duration, so the payoff is 4 times its weight.
        first.Succeeded();
        same.Succeeded();
        Assert.Equal([8, 12], ReadCsv("out/runs.csv").Select(run => Number(run["payoff"])));
        other.AssertInputError("a different study", "A.duration");
    }
}

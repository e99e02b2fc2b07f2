namespace SubcontractSim.Tests.Reports;

public class PointNamesTests : ReportWorkspace
{
    [Fact]
    public async Task With_many_axes_only_the_best_point_is_named_in_full()
    {
        // A second processor is of no use to one agent, so it ties. The first point has the least of everything.
        const string Scenario = """
            agents: [{ name: A, duration: 8 }]
            study:
              vary:
                agents.A.duration: [2, 4]
                agents.A.weight: [1, 3]
                processors: [1, 2]
                seed: [1, 2]
            """;

        (await Piped(Scenario, "study", "-", "--out", PathTo("out"))).Succeeded();

        var page = ReadPage();
        Assert.Contains("is 6, at agents.A.duration = 4, agents.A.weight = 3, processors = 1, seed = 1.", page);
        Assert.Contains("processors = 2; processors = 2, seed = 2, the rest as at the best point.", page);
        Assert.Contains("least mean payoff is 1, at agents.A.duration = 2, agents.A.weight = 1, the rest as at", page);
    }

    [Fact]
    public async Task A_point_far_from_the_best_is_named_by_its_number()
    {
        const string Scenario = """
            agents: [{ name: A, duration: 8 }, { name: B, duration: 8 }]
            study:
              vary:
                agents.A.duration: [4, 2]
                agents.A.weight: [1, 2]
                agents.B.duration: [3, 4]
                agents.B.weight: [1, 2]
            """;

        (await Piped(Scenario, "study", "-", "--out", PathTo("out"))).Succeeded();

        // The payoff grows with every value, so the least is at the second step of the first axis alone.
        Assert.Contains("at point 9 of summary.csv.", File.ReadAllText(PathTo("out/report.html")));
    }
}

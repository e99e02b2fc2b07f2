using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Tests.Scheduling;

namespace SubcontractSim.Tests.Reports;

public class ContentTests : Workspace
{
    [Theory]
    [InlineData(11.33333, "11.33")]
    [InlineData(1234567.8, "1,234,568")]
    [InlineData(0.00123456, "0.001235")]
    [InlineData(2.5e-7, "2.5e-7")]
    [InlineData(1e30, "1e30")]
    public void Numbers_keep_four_digits(double value, string text) => Assert.Equal(text, Rounded.Number(value));

    [Fact]
    public void Rounding_never_overstates()
    {
        Assert.Equal(
            (">99.9%", "100%", "99.99%"),
            (Rounded.Percent(0.99999), Rounded.Percent(1), Rounded.PercentAtLeast(0.999999))
        );
        Assert.Equal("1,234.6 ± 2.3", Rounded.Interval(new Estimate(9, 1234.56, 3, 2.345)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_area_under_the_schedules_steps_is_the_payoff(int processors)
    {
        var schedule = Policy.Exact.Solve(new Instance(Families.Draw("opposed", 30, 1), processors)).Schedule;

        var steps = JobsChart.Earnings(schedule);

        Near.Equal(schedule.Payoff, steps.Select((step, i) => step.Y * (step.X - (i > 0 ? steps[i - 1].X : 0))).Sum());
    }

    [Fact]
    public async Task Findings_are_computed_from_the_data()
    {
        // Alone, A earns 26 under any policy. With weight 1, B adds 3 when planned and nothing in arrival order.
        var scenario = Write(
            "s.yaml",
            """
            agents: [{ name: A, duration: 52 }, { name: B, duration: 12 }]
            study: { replications: 2, policies: [exact, first-come], vary: { agents.B.weight: [0, 1] } }
            """
        );

        await Subsim("study", scenario, "--out", At("out"));

        var page = System.Net.WebUtility.HtmlDecode(File.ReadAllText(At("out/report.html")));
        Assert.Contains("Under exact, the mean payoff is greatest at agents.B.weight = 1: 29 ± 0.", page);
        Assert.Contains(
            "first-come earns from 89.7% (at agents.B.weight = 1) to 100% (at agents.B.weight = 0) of the optimum",
            page
        );
        Assert.Contains("exact and first-come earn the same at agents.B.weight = 0.", page);
    }
}

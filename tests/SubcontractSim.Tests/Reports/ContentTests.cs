using System.Net;
using Spectre.Console;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Content;
using SubcontractSim.Reports.Terminal;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage;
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
        Assert.Equal(">99.9%", Rounded.Percent(0.99999));
        Assert.Equal("100%", Rounded.Percent(1));
        Assert.Equal("0.0002%", Rounded.PercentAtMost(0.000001999));
        Assert.Equal("34", Rounded.PayoffAtMost(34));
        Assert.Equal("402.966", Rounded.PayoffAtMost(402.9651));
        Assert.Equal("1,234,568", Rounded.PayoffAtMost(1234567.1));
        Assert.Equal("0", Rounded.PayoffAtMost(0));
        Assert.Equal("1,234.6 ± 2.3", Rounded.Interval(new Estimate(9, 1234.56, 3, 2.345)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_area_under_the_schedules_steps_is_the_payoff(int processors)
    {
        var instance = new Instance(Families.Draw("opposed", 30, 1), processors);
        var schedule = Policy.Exact.Solve(instance).Schedule;

        var steps = WeightSteps.Earnings(schedule, instance);

        var area = 0.0;
        var previousEnd = 0.0;
        foreach (var step in steps)
        {
            area += step.Y * (step.X - previousEnd);
            previousEnd = step.X;
        }

        Near.Equal(schedule.Payoff, area);
    }

    [Theory]
    [InlineData("vary: { processors: [1, 2, 3] }", "It is the same at processors = 3.")]
    [InlineData("vary: { processors: [2, 3] }", "at every point.")]
    [InlineData("vary: { population.size: [1, 20] }", "Its lead over every other point is more than noise.")]
    [InlineData("vary: { seed: [1, 2] }", "The payoff is within the noise of this at seed = ")]
    [InlineData("vary: { seed: [1, 2] }, replications: 1", "drawn only once")]
    public async Task The_terminal_says_whether_the_best_point_leads_ties_or_is_lucky(string study, string sentence)
    {
        var market = Scenarios.PipedInput.OneType("duration: { uniform: { min: 1, max: 9 } }", 2);

        var result = await Piped($"{market}study: {{ {study} }}", "study", "-", "--out", PathTo("out"));

        Assert.Contains(sentence, result.Succeeded().Output);
    }

    [Fact]
    public async Task A_table_that_is_wider_than_the_screen_is_shown_in_parts()
    {
        var scenario = Repository.Scenario("rush-share.yaml");
        (await Subsim("study", scenario, "--set", "study.replications=2", "--out", PathTo("out"))).Succeeded();
        using var folder = StudyFolder.OpenExisting(PathTo("out"));
        using var store = folder.OpenStore();
        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 40;
        var view = new TerminalView(console, CommandLineWording.Instance);

        view.Show(new StudyStory(new StudyResults(store)), "out");

        const string FirstHeader = @"^rush\.share +standard +exact$";
        const string SecondHeader = @"^rush\.share +first-come$";
        Assert.Matches($"(?ms){FirstHeader}.*{SecondHeader}", text.ToString().ReplaceLineEndings("\n"));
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

        (await Subsim("study", scenario, "--out", PathTo("out"))).Succeeded();

        var page = WebUtility.HtmlDecode(File.ReadAllText(PathTo("out/report.html")));
        Assert.Contains("Under exact, the greatest mean payoff is 29 ± 0, at agents.B.weight = 1.", page);
        Assert.Contains(
            "first-come earns from 89.7% (at agents.B.weight = 1) to 100% (at agents.B.weight = 0) of the optimum",
            page
        );
        Assert.Contains("exact and first-come earn the same at agents.B.weight = 0.", page);
    }
}

using System.Xml.Linq;
using OxyPlot;
using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Reports;

public class ChartScaleTests : ReportWorkspace
{
    // First come, A saves 500 and B nothing. With B first, they save 499 and 2. So the share is 500 / 501 = 99.8%.
    private const string SmallGap = """
        agents: [{ name: A, duration: 1000 }, { name: B, duration: 4 }]
        study:
          policies: [exact, first-come]

        """;

    [Theory]
    [InlineData("")]
    [InlineData("  vary: { seed: [1, 2] }")]
    public async Task A_small_gap_to_the_optimum_fills_its_axis(string vary)
    {
        await StudyAsync(SmallGap + vary);

        var chart = XDocument.Load(PathTo("out/charts/share-of-optimum.svg"));
        var texts = chart.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value);
        var ticks = texts.Where(text => text.EndsWith('%')).Select(text => Number(text.TrimEnd('%'))).ToList();
        Assert.Equal(99.8, ticks.Min());
        Assert.Equal(100, ticks.Max());
        Assert.Distinct(ticks);
    }

    [Fact]
    public void The_first_external_policy_is_easy_to_tell_from_exact()
    {
        var nearestBuiltIn = Policy.All.Where(policy => policy != Policy.Exact).Min(policy => FromExact(policy.Name));

        Assert.True(FromExact("mine") > nearestBuiltIn);

        static double FromExact(string policy) =>
            OxyColor.ColorDifference(Palette.PolicyColor(policy, [policy]), Palette.PolicyColor("exact", []));
    }
}

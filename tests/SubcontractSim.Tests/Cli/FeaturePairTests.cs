namespace SubcontractSim.Tests.Cli;

/// <summary>What a result must say where two features meet.</summary>
public class FeaturePairTests : Workspace
{
    [Fact]
    public async Task A_short_order_late_on_the_clock_shows_when_it_completes()
    {
        var market = Write("s.yaml", "agents: [{ duration: 8 }, { duration: 0.5, arrival: 1944 }]");

        Assert.Contains("1,944.25", (await Subsim("run", market)).Succeeded().Output);
    }

    [Fact]
    public async Task A_comparison_says_that_its_shares_leave_out_the_processors()
    {
        var market = Write("s.yaml", "agents: [{ duration: 40 }, { duration: 10 }]\ncosts: { processor: 21 }");

        var output = (await Subsim("compare", market)).Succeeded().Output;

        Assert.Contains("The shares are taken before the cost of the processors.", output);
    }

    [Fact]
    public async Task The_greatest_savings_are_called_net_although_nobody_is_served()
    {
        // The best piece saves 20 at a weight of 3, and its time costs 20.
        var market = Write("s.yaml", "agents: [{ duration: 40, weight: 3 }]\ncosts: { time: 1 }\nreserve: 9");

        var output = (await Subsim("run", market)).Succeeded().Output;

        Assert.Contains("savings less the costs of pieces and time, 40,", output);
    }
}

using System.Text.RegularExpressions;
using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Live;

/// <summary>What the page shows when its controls are moved.</summary>
[Trait("Category", "Slow")]
[Collection(nameof(LivePageFixtures))]
public sealed class LiveControlTests(Browser browser, StarterServer starter) : LivePageWorkspace(browser, starter)
{
    [BrowserFact]
    public async Task Moved_controls_show_the_numbers_that_run_gives()
    {
        var tab = await OpenStarterAsync();
        var best = await RunStarterAsync("--policy", "exact");
        AssertRoundsTo((double)best["payoff"]!, await tab.FactAsync("Optimum"));
        await AssertShowsAsync(tab, await RunStarterAsync());

        await tab.DragAsync(Size, 0.8m);
        await tab.SlideAsync(RushShare, 0.5);
        await tab.TypeAsync(BulkMean, "65");
        await tab.TypeAsync("agents.2.weight", "40");
        await tab.TypeAsync("processors", "2");
        await tab.ChooseAsync("policy", "first-come");
        await tab.SettleAsync("ready");
        await tab.Page.ClickAsync("#next-draw");
        await tab.SettleAsync("ready");

        var size = await tab.ValueAsync(Size);
        Assert.NotEqual("20", size);
        Assert.Equal("0.5", await tab.ValueAsync("population.types.bulk.share"));
        string[] settings = [$"{Size}={size}", $"{RushShare}=0.5", $"{BulkMean}=65", "agents.2.weight=40"];
        string[] flags = ["--processors", "2", "--policy", "first-come", "--replication", "2"];
        var run = await RunStarterAsync([.. flags, .. settings.SelectMany(setting => new[] { "--set", setting })]);
        await AssertShowsAsync(tab, run);
        if (!OperatingSystem.IsWindows())
        {
            var commanded = await ShellAsync($"{await tab.TextAsync("#command")} --format json");
            Assert.Equal((double)run["payoff"]!, (double)commanded.Json["payoff"]!);
        }

        await tab.Page.ClickAsync("#reset");
        await tab.SettleAsync("ready");

        Assert.Equal("20", await tab.ValueAsync(Size));
        await AssertShowsAsync(tab, await RunStarterAsync());
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task The_mean_is_that_of_the_runs_of_a_study()
    {
        var tab = await OpenStarterAsync();

        await tab.WaitForAsync("#mean[data-done=true] svg");

        var text = await tab.TextAsync("#mean");
        var draws = Regex.Match(text, @"(\d+) draws").Groups[1].Value;
        var scenario = await WriteStarterAsync();
        var market = File.ReadAllText(scenario).Split("\nstudy:")[0];
        Write("study.yaml", $"{market}\nstudy: {{ replications: {draws}, policies: [standard] }}\n");
        (await Subsim("study", PathTo("study.yaml"), "--out", PathTo("study"))).Succeeded();
        var payoffs = ReadCsv("study/runs.csv").Select(row => Number(row["payoff"]));
        AssertRoundsTo(payoffs.Average(), Regex.Match(text, @"([\d.,]+)\s±").Groups[1].Value);
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task Two_tabs_keep_their_own_markets()
    {
        var first = await OpenStarterAsync();
        var second = await OpenStarterAsync();

        await Task.WhenAll(first.TypeAsync(Size, "31"), second.TypeAsync(BulkMean, "47"));
        await first.SettleAsync("ready");
        await second.SettleAsync("ready");

        await AssertShowsAsync(first, await RunStarterAsync("--set", $"{Size}=31"));
        await AssertShowsAsync(second, await RunStarterAsync("--set", $"{BulkMean}=47"));
        first.AssertNoFaults();
        second.AssertNoFaults();
    }

    [BrowserFact]
    public async Task A_burst_of_changes_ends_on_the_last()
    {
        var tab = await OpenStarterAsync();
        var sizes = Enumerable.Range(7, 60).Reverse().Select(size => (double)size);

        await tab.SlideAsync(Size, [.. sizes]);
        await tab.SettleAsync("ready");

        var run = await RunStarterAsync("--set", $"{Size}=7");
        await AssertShowsAsync(tab, run);

        // The mean comes last, so a late answer to an earlier change would have come by then.
        await tab.WaitForAsync("#mean[data-done=true]");
        await AssertShowsAsync(tab, run);
        Assert.Equal("7", await tab.ValueAsync(Size));
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task A_bad_value_has_its_error_at_its_control_and_the_snapshot_stays()
    {
        var tab = await OpenStarterAsync();
        var snapshot = await tab.SnapshotAsync();
        var command = await tab.TextAsync("#command");
        var control = LiveTab.Control("agents.1.duration");

        foreach (var badValue in new[] { "-3", "soon" })
        {
            await tab.TypeAsync("agents.1.duration", badValue);
            await tab.SettleAsync("invalid");

            Assert.Equal(await tab.TextAsync($"{control} .error"), await tab.TextAsync(".error:not(:empty)"));
            Assert.True(await tab.HasAsync($"{control} [aria-invalid=true]"));
            Assert.Equal(snapshot, await tab.SnapshotAsync());
            Assert.Equal(command, await tab.TextAsync("#command"));
        }

        await tab.TypeAsync("agents.1.duration", "300");
        await tab.SettleAsync("ready");

        Assert.False(await tab.HasAsync(".error:not(:empty), [aria-invalid=true]"));
        await AssertShowsAsync(tab, await RunStarterAsync("--set", "agents.1.duration=300"));
        tab.AssertNoFaults();
    }
}

using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Live;

/// <summary>Controls that come and go, depend on each other, or hold awkward values.</summary>
[Trait("Category", "Slow")]
[Collection(nameof(LivePageFixtures))]
public sealed class LiveEditTests(Browser browser, StarterServer starter) : LivePageWorkspace(browser, starter)
{
    private const string Bidding = "population.types.rush.bidding";

    [BrowserFact]
    public async Task A_refused_value_comes_back_with_its_control()
    {
        var tab = await OpenStarterAsync();

        await AssertComesBackAsync(tab, "reserve", "pricing", "pay-as-bid", "posted");
        await AssertComesBackAsync(tab, "price", "pricing", "posted", "pay-as-bid");
        await AssertComesBackAsync(tab, $"{Bidding}.shade", Bidding, "shade", "truthful");
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task Pivotal_says_that_it_changes_the_policy_and_always_gives_it_back()
    {
        var tab = await OpenStarterAsync();
        await ChooseAsync(tab, "policy", "first-come");

        await ChooseAsync(tab, "pricing", "pivotal");

        Assert.Equal("exact", await tab.ValueAsync("policy"));
        Assert.True(await tab.HasAsync($"{LiveTab.Control("policy")} select:disabled"));
        Assert.Contains("from first-come to exact", await tab.TextAsync("#cautions"));

        await tab.TypeAsync(Size, "9");
        await ChooseAsync(tab, "pricing", "pay-as-bid");

        Assert.Equal("first-come", await tab.ValueAsync("policy"));
        await AssertShowsAsync(tab, await RunStarterAsync("--policy", "first-come", "--set", $"{Size}=9"));
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task Any_listed_agent_is_found_by_name_and_its_slider_has_its_scale()
    {
        var rows = Enumerable.Range(1, 150).Select(number => $"job{number},2000,1\n");
        Write("orders.csv", $"name,duration,weight\n{string.Concat(rows)}tiny,0.37,1\n");
        var tab = await OpenScenarioAsync("agents: orders.csv");
        const string Duration = "agents.151.duration";
        Assert.Equal(20, (await tab.TextsAsync("[data-path^='agents.']")).Length);

        await tab.Page.ClickAsync("details:has(#find-agent) summary");
        await tab.Page.TypeAsync("#find-agent", "TIN");

        Assert.Equal(["tiny, duration", "tiny, weight"], await tab.TextsAsync("[data-path^='agents.'] label"));
        Assert.True(await tab.HasAsync($"{LiveTab.Control(Duration)} [max='1'][step='0.01']"));

        await tab.TypeAsync(Duration, "90000");
        await tab.SettleAsync("ready");

        Assert.Contains("duration=90000", await tab.TextAsync("#command"));
        Assert.True(await tab.HasAsync($"{LiveTab.Control(Duration)} [max='200000']"));

        await tab.SlideAsync(Duration, 1000);
        await tab.SettleAsync("ready");

        Assert.True(await tab.HasAsync($"{LiveTab.Control(Duration)} [max='200000']"));
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task An_error_names_its_control_and_the_limit_of_the_page()
    {
        var tab = await OpenStarterAsync();

        Assert.StartsWith("Reserve: This must", await ErrorAsync(tab, "reserve", "-3"));
        Assert.StartsWith(
            "Drawn agents: This must be a whole number from 0 to 4,998,",
            await ErrorAsync(tab, Size, "-1")
        );
        Assert.StartsWith("Rounds: ", await ErrorAsync(tab, "rounds", "0"));
        Assert.DoesNotContain("agents.", await ErrorAsync(tab, "agents.1.duration", "-3"));
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task Thirds_and_a_long_seed_fit_their_fields()
    {
        var tab = await OpenScenarioAsync(
            """
            seed: 9223372036854775807
            population:
              size: 6
              types:
                a: { share: 1/3, duration: { uniform: { min: 1, max: 9 } } }
                b: { share: 2/3, duration: 2 }
            """
        );

        var clipped = await tab.Page.EvaluateExpressionAsync<string[]>(
            """
            [...document.querySelectorAll(".control input[type=text]")]
              .filter(field => field.scrollWidth > field.clientWidth)
              .map(field => field.value)
            """
        );

        Assert.Equal("0.3333", await tab.ValueAsync("population.types.a.share"));
        Assert.Equal("9223372036854775807", await tab.ValueAsync("seed"));
        Assert.Empty(clipped);
    }

    private static async Task ChooseAsync(LiveTab tab, string path, string choice, string state = "ready")
    {
        await tab.ChooseAsync(path, choice);
        await tab.SettleAsync(state);
    }

    private static async Task<string> ErrorAsync(LiveTab tab, string path, string text)
    {
        await tab.TypeAsync(path, text);
        await tab.SettleAsync("invalid");
        var error = await tab.TextAsync($"{LiveTab.Control(path)} .error");
        await tab.Page.ClickAsync("#reset");
        await tab.SettleAsync("ready");
        return error;
    }

    private static async Task AssertComesBackAsync(LiveTab tab, string path, string choice, string shows, string hides)
    {
        await tab.ChooseAsync(choice, shows);
        await tab.TypeAsync(path, "2,5,");
        await tab.SettleAsync("invalid");
        await ChooseAsync(tab, choice, hides);
        Assert.False(await tab.HasAsync(LiveTab.Control(path)));

        await ChooseAsync(tab, choice, shows, "invalid");

        Assert.Equal("2,5,", await tab.ValueAsync(path));
        Assert.Contains("not a number", await tab.TextAsync($"{LiveTab.Control(path)} .error"));
        Assert.Empty(await tab.TextAsync("#notice"));
        await tab.TypeAsync(path, "0.5");
        await tab.SettleAsync("ready");
    }

    private async Task<LiveTab> OpenScenarioAsync(string yaml)
    {
        Write("market.yaml", yaml);
        var server = Start("live", PathTo("market.yaml"), "--no-open");
        return await OpenAsync(new Uri(await server.ReadLineAsync()));
    }
}

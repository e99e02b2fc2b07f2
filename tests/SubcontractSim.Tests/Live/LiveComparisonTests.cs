using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Live;

/// <summary>Finding, typing and comparing values on the live page.</summary>
[Trait("Category", "Slow")]
[Collection(nameof(LivePageFixtures))]
public sealed class LiveComparisonTests(Browser browser, StarterServer starter) : LivePageWorkspace(browser, starter)
{
    [BrowserFact]
    public async Task Rows_with_repeated_names_can_be_found_and_a_control_stays_while_it_has_the_focus()
    {
        var rows = Enumerable.Range(0, 150).Select(row => $"{"ABC"[row % 3]},{row + 1}");
        Write("orders.csv", string.Join('\n', rows.Prepend("name,duration")));
        var tab = await OpenFileAsync("orders.csv");
        const string Duration = "agents.140.duration";

        await SearchAsync(tab, "no. 140");
        Assert.Equal("B (no. 140), duration", await tab.TextAsync($"{LiveTab.Control(Duration)} label"));
        await tab.TypeAsync(Duration, "x");
        await tab.SettleAsync("invalid");
        await SearchAsync(tab, "");
        await tab.TypeAsync(Duration, "1");
        await tab.SettleAsync("ready");
        await tab.Page.Keyboard.TypeAsync("4,7");
        await tab.SettleAsync("ready");

        Assert.Contains($"{Duration}=14.7", await tab.TextAsync("#command"));
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task The_change_from_the_previous_setting_is_paired_and_a_cost_can_be_typed_as_it_is_printed()
    {
        var tab = await OpenStarterAsync();

        await tab.TypeAsync("costs.processor", "1,500");
        await tab.SettleAsync("ready");
        await tab.WaitForAsync("#mean[data-done=true]");

        Assert.Equal(
            "Change from the previous setting (Cost of a processor 0): -1,500 ± 0, on the same 200 draws.",
            await tab.TextAsync("#mean-change")
        );
    }

    [BrowserFact]
    public async Task Sliders_reach_values_that_matter_and_an_error_on_a_phone_is_in_view()
    {
        var tab = await OpenFileAsync(Repository.Scenario("arrivals.yaml"), PhoneWidth);
        const string Last = "population.types.bulk.arrival.uniform.max";

        await tab.SlideAsync("speed", 8);
        await tab.SlideAsync("costs.processor", 30_000);
        await tab.SettleAsync("ready");
        await tab.TypeAsync(Last, "x");
        await tab.Page.EvaluateExpressionAsync("document.activeElement.scrollIntoView({ block: 'end' })");
        await tab.Page.Keyboard.TypeAsync("y");
        await tab.SettleAsync("invalid");

        Assert.Equal(("8", "30000"), (await tab.ValueAsync("speed"), await tab.ValueAsync("costs.processor")));
        var bottom = await tab.Page.EvaluateExpressionAsync<double>(
            "document.querySelector('.error:not(:empty)').getBoundingClientRect().bottom"
        );
        Assert.InRange(bottom, 500, 801);
    }

    [BrowserFact]
    public async Task A_schedule_that_a_brief_search_has_proved_has_the_status_optimal()
    {
        Write("orders.csv", "duration,weight\n4,1\n12,2\n");

        var tab = await OpenFileAsync("orders.csv");

        Assert.Equal("optimal", await tab.FactAsync("Status"));
    }

    private static Task SearchAsync(LiveTab tab, string text) =>
        tab.Page.EvaluateFunctionAsync(
            """
            text => {
              const field = document.querySelector("#find-agent");
              field.closest("details").open = true;
              field.focus();
              field.value = text;
              field.dispatchEvent(new Event("input"));
            }
            """,
            text
        );

    private async Task<LiveTab> OpenFileAsync(string file, int width = DesktopWidth) =>
        await OpenAsync(new Uri(await Start("live", file, "--no-open").ReadLineAsync()), width);
}

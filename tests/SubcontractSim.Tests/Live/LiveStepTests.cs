using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Live;

/// <summary>Stepping and playing through a run in the browser.</summary>
[Trait("Category", "Slow")]
[Collection(nameof(LivePageFixtures))]
public sealed class LiveStepTests(Browser browser, StarterServer starter) : LivePageWorkspace(browser, starter)
{
    [BrowserFact]
    public async Task Steps_go_through_a_round_and_Ctrl_C_leaves_the_snapshot()
    {
        var server = Start("live", Repository.Scenario("three-orders.yaml"), "--no-open");
        var tab = await OpenAsync(new Uri(await server.ReadLineAsync()));
        var snapshot = await tab.SnapshotAsync();

        var steps = await tab.Page.EvaluateExpressionAsync<int>("Number(document.querySelector('#position').max)");
        var texts = new List<string>();
        for (var step = 0; step < steps; step++)
        {
            await tab.Page.ClickAsync("#step");
            await tab.WaitForStepAsync(step);
            texts.Add(await tab.TextAsync("#step-text"));
        }

        Assert.Contains("a duration and a bid", texts[0]);
        Assert.Collection(
            texts.Where(text => text.StartsWith("Piece", StringComparison.Ordinal)),
            text => Assert.Contains("B has shared processor 1 from 0 to 6,", text),
            text => Assert.Contains("C has shared processor 1 from 6 to 16,", text),
            text => Assert.Contains("A has shared processor 1 from 16 to 34,", text)
        );
        Assert.Matches(@"pay.*\b34\b", texts[^1]);

        await tab.Page.ClickAsync("#finish");
        await tab.WaitForStepAsync("end");
        Assert.Equal(snapshot, await tab.SnapshotAsync());
        tab.AssertNoFaults();
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        server.Signal("INT");
        Assert.Equal(130, (await server.EndAsync()).ExitCode);
        await tab.TypeAsync("agents.1.duration", "9");
        await tab.SettleAsync("offline");

        Assert.Contains("this result is old", await tab.TextAsync("#notice"));
        Assert.Equal(snapshot, await tab.SnapshotAsync());
    }

    [BrowserFact]
    public async Task Play_goes_through_the_rounds_of_learners()
    {
        string[] scenario = [Repository.Scenario("learners.yaml"), "--set", "rounds=40"];
        var server = Start(["live", .. scenario, "--no-open"]);
        var tab = await OpenAsync(new Uri(await server.ReadLineAsync()));
        var run = await Subsim(["run", .. scenario, "--format", "json"]);
        AssertRoundsTo((double)run.Json["payoff"]!, await tab.FactAsync("Payoff"));

        await tab.Page.ClickAsync("#play");
        await tab.WaitForAsync("#player[data-step]:not([data-step=end], [data-step='0'])");

        Assert.Matches(@"[Rr]ound\s\d+", await tab.TextAsync("#step-text"));
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task A_step_along_the_clock_replaces_the_load()
    {
        const string Orders = """
            policy: heaviest-first
            agents:
              - { name: A, duration: 40 }
              - { name: B, arrival: 4, duration: 12, weight: 3 }
              - { name: C, arrival: 10, duration: 10, weight: 2 }
            """;
        var server = Start("live", Write("s.yaml", Orders), "--no-open");
        var tab = await OpenAsync(new Uri(await server.ReadLineAsync()));

        for (var step = 0; step < 3; step++)
        {
            await tab.Page.ClickAsync("#step");
            await tab.WaitForStepAsync(step);
        }

        Assert.StartsWith("Time 10: B completes", await tab.TextAsync("#step-text"));
        Assert.Contains("C has the highest bid", await tab.TextAsync("#step-reason"));
        Assert.Equal("The load so far", await tab.TextAsync("#left-column [data-section=load] h2"));
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task A_piece_and_a_refusal_have_reasons_and_a_resize_keeps_the_step()
    {
        var server = Start("live", Repository.Scenario("three-orders.yaml"), "--no-open");
        var tab = await OpenAsync(new Uri(await server.ReadLineAsync()));
        await tab.TypeAsync("agents.1.weight", "5");
        await tab.SettleAsync("ready");

        var reasons = new List<string>();
        for (var step = 0; step < 5; step++)
        {
            await tab.Page.ClickAsync("#step");
            await tab.WaitForStepAsync(step);
            reasons.Add(await tab.TextAsync("#step-reason"));
        }

        Assert.Matches("A is next under key-sequence.*ends at 26", reasons[3]);
        Assert.Contains("B is dropped by key-sequence: A is at least as long", reasons[4]);

        await tab.Page.EvaluateExpressionAsync("document.querySelector('#sections section').id = 'before'");
        await tab.Page.SetViewportAsync(new() { Width = PhoneWidth, Height = 800 });
        await tab.WaitForAsync("#sections:not(:has(#before))");

        Assert.Contains("B is refused", await tab.TextAsync("#step-text"));
        await AssertFitsAsync(tab, PhoneWidth);
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task Slow_work_counts_its_seconds_and_a_refused_value_holds_the_draw()
    {
        var tab = await OpenStarterAsync();
        await tab.Page.EvaluateExpressionAsync(
            """
            const send = fetch;
            const held = new Promise(resume => { window.release = resume; });
            window.fetch = (...request) => held.then(() => send(...request));
            """
        );

        await tab.TypeAsync(Size, "x");
        await tab.Page.ClickAsync("#next-draw");
        await tab.WaitForAsync("#working:not([hidden])");
        Assert.Matches(@"\d+ s so far", await tab.TextAsync("#working"));
        await tab.Page.EvaluateExpressionAsync("release()");
        await tab.SettleAsync("invalid");

        Assert.True(await tab.HasAsync("#working[hidden]"));
        Assert.True(await tab.HasAsync("#next-draw:disabled"));
        await tab.TypeAsync(Size, "9");
        await tab.SettleAsync("ready");
        Assert.EndsWith("replication 1", await tab.TextAsync("#setting"));
        Assert.True(await tab.HasAsync("#next-draw:enabled"));
    }
}

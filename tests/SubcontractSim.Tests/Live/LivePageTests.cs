using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PuppeteerSharp;
using SubcontractSim.Tests.Reports;
using Browser = SubcontractSim.Tests.Reports.Browser;

namespace SubcontractSim.Tests.Live;

[Trait("Category", "Slow")]
public sealed class LivePageTests(Browser browser, StarterServer starter)
    : Workspace,
        IClassFixture<Browser>,
        IClassFixture<StarterServer>,
        IAsyncLifetime
{
    private const int PhoneWidth = 360;
    private const int DesktopWidth = 1280;
    private const string Size = "population.size";
    private const string RushShare = "population.types.rush.share";
    private const string BulkMean = "population.types.bulk.duration.lognormal.mean";

    private IBrowserContext? _window;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _window?.CloseAsync() ?? Task.CompletedTask;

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
    public async Task A_bad_value_has_its_error_at_its_control_and_the_picture_stays()
    {
        var tab = await OpenStarterAsync();
        var picture = await tab.PictureAsync();
        var command = await tab.TextAsync("#command");
        var control = LiveTab.Control("agents.1.duration");

        foreach (var badValue in new[] { "-3", "soon" })
        {
            await tab.TypeAsync("agents.1.duration", badValue);
            await tab.SettleAsync("invalid");

            Assert.Equal(await tab.TextAsync($"{control} .error"), await tab.TextAsync(".error:not(:empty)"));
            Assert.True(await tab.HasAsync($"{control} [aria-invalid=true]"));
            Assert.Equal(picture, await tab.PictureAsync());
            Assert.Equal(command, await tab.TextAsync("#command"));
        }

        await tab.TypeAsync("agents.1.duration", "300");
        await tab.SettleAsync("ready");

        Assert.False(await tab.HasAsync(".error:not(:empty), [aria-invalid=true]"));
        await AssertShowsAsync(tab, await RunStarterAsync("--set", "agents.1.duration=300"));
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task The_keyboard_alone_works_the_page()
    {
        var tab = await OpenStarterAsync();
        var keyboard = tab.Page.Keyboard;
        var slider = $"{LiveTab.Control(Size)} input[type=range]";

        await tab.TabToAsync("#next-draw");
        await keyboard.PressAsync("Enter");
        await tab.SettleAsync("ready");
        await tab.TabToAsync(slider);

        // The second press works only if the redraw has left the focus on the slider.
        await keyboard.PressAsync("ArrowRight");
        await tab.SettleAsync("ready");
        await keyboard.PressAsync("ArrowRight");
        await tab.SettleAsync("ready");

        await AssertShowsAsync(tab, await RunStarterAsync("--replication", "2", "--set", $"{Size}=22"));

        await tab.TabToAsync("#step");
        await keyboard.PressAsync("Space");
        await tab.WaitForStepAsync(0);
        await keyboard.PressAsync("Space");
        await tab.WaitForStepAsync(1);
        await tab.TabToAsync("#download");
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task The_page_fits_a_phone()
    {
        var tab = await OpenAsync(await starter.AddressAsync(), PhoneWidth);

        await tab.TypeAsync(BulkMean, "65");
        await tab.SettleAsync("ready");

        await AssertShowsAsync(tab, await RunStarterAsync("--set", $"{BulkMean}=65"));
        await AssertFitsAsync(tab, PhoneWidth);
        tab.AssertNoFaults();
    }

    [BrowserFact]
    public async Task Steps_go_through_a_round_and_Ctrl_C_leaves_the_picture()
    {
        var server = Start("live", Repository.Scenario("three-orders.yaml"), "--no-open");
        var tab = await OpenAsync(new Uri(await server.ReadLineAsync()));
        var picture = await tab.PictureAsync();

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
        Assert.Equal(picture, await tab.PictureAsync());
        tab.AssertNoFaults();
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        server.Signal("INT");
        Assert.Equal(130, (await server.EndAsync()).ExitCode);
        await tab.TypeAsync("agents.1.duration", "9");
        await tab.SettleAsync("offline");

        Assert.NotEmpty(await tab.TextAsync("#notice"));
        Assert.Equal(picture, await tab.PictureAsync());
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
    public async Task Odd_names_stay_text_and_the_command_and_the_download_give_the_same_run()
    {
        const string Name = "<i class=odd>Tom & \"Jerry\"</i> 市場";
        const string Agent = "</script><b class=odd>O'Neil</b>";
        var text = $$"""
            name: {{Name}}
            agents:
              - { name: "{{Agent}}", duration: 500, weight: 9 }
            population:
              size: 6
              types:
                "<u class=odd>é $x": { share: 0.5, duration: { uniform: { min: 1, max: 9 } } }
                "it's no. 2": { share: 0.3, duration: 20 }
                plain: { share: 0.2, duration: 30 }
            """;
        var path = Write("Tom's market.yaml", text);
        var server = Start("live", "Tom's market.yaml", "--no-open");
        var tab = await OpenAsync(new Uri(await server.ReadLineAsync()), PhoneWidth);

        await tab.SlideAsync("population.types.plain.share", 0.6);
        await tab.TypeAsync("population.types.<u class=odd>é $x.duration.uniform.max", "70");
        await tab.SettleAsync("ready");

        Assert.Equal(Name, await tab.TextAsync("#name"));
        Assert.Contains(Agent, await tab.TextAsync("#controls"));
        Assert.Equal(0.25, Number(await tab.ValueAsync("population.types.<u class=odd>é $x.share")));
        await AssertFitsAsync(tab, PhoneWidth);

        var downloaded = await Subsim("run", await DownloadAsync(tab), "--format", "json");
        await AssertShowsAsync(tab, downloaded.Json);
        Assert.Equal(Name, (string)downloaded.Json["scenario"]!);
        if (!OperatingSystem.IsWindows())
        {
            var commanded = await ShellAsync($"{await tab.TextAsync("#command")} --format json");
            Assert.Equal(downloaded.Output, commanded.Succeeded().Output);
        }

        Assert.False(await tab.HasAsync(".odd"));
        await tab.Page.ClickAsync("#step");
        await tab.WaitForStepAsync(0);
        Assert.Contains(Agent, await tab.TextAsync("#sections"));
        Assert.False(await tab.HasAsync(".odd"));
        Assert.Equal(text, File.ReadAllText(path));
        tab.AssertNoFaults();
    }

    private static async Task AssertShowsAsync(LiveTab tab, JsonNode run)
    {
        AssertRoundsTo((double)run["payoff"]!, await tab.FactAsync("Payoff"));

        var types = run["types"]!.AsArray();
        var names = await tab.TextsAsync("#sections td:first-child");
        var counts = await tab.TextsAsync("#sections td:nth-child(2)");
        var payments = await tab.TextsAsync("#sections td:nth-child(5)");
        Assert.Equal(types.Select(type => (string)type!["type"]!), names);
        Assert.Equal(types.Select(type => (double)type!["agents"]!), counts.Select(Number));
        for (var row = 0; row < types.Count; row++)
        {
            AssertRoundsTo((double)types[row]!["payment"]!, payments[row]);
        }
    }

    private static void AssertRoundsTo(double value, string text)
    {
        var decimals = text.Contains('.') ? text.Split('.')[1].Length : 0;
        var justOverHalfADigit = 0.5001 * Math.Pow(10, -decimals);
        Assert.Equal(value, Number(text), tolerance: justOverHalfADigit);
    }

    private static async Task AssertFitsAsync(LiveTab tab, int width)
    {
        var pageWidth = await tab.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth");
        var outOfView = await tab.Page.EvaluateExpressionAsync<string[]>(
            """
            [...document.querySelectorAll("input, select, button, svg")]
              .filter(element => element.checkVisibility())
              .filter(element => {
                const box = element.getBoundingClientRect();
                return box.left < 0 || box.right > innerWidth;
              })
              .map(element => element.cloneNode().outerHTML)
            """
        );

        Assert.InRange(pageWidth, 1, width);
        Assert.Empty(outOfView);
    }

    private async Task<LiveTab> OpenStarterAsync() => await OpenAsync(await starter.AddressAsync());

    private async Task<LiveTab> OpenAsync(Uri address, int width = DesktopWidth)
    {
        _window ??= await browser.NewWindowAsync(PathTo("downloads"));
        return await LiveTab.OpenAsync(_window, address, width);
    }

    private async Task<string> WriteStarterAsync()
    {
        var path = PathTo("starter.yaml");
        if (!File.Exists(path))
        {
            (await Subsim("new", path)).Succeeded();
        }

        return path;
    }

    private async Task<JsonNode> RunStarterAsync(params string[] flags)
    {
        var result = await Subsim(["run", await WriteStarterAsync(), "--format", "json", .. flags]);
        return result.Json;
    }

    /// <summary>Presses the download button, and gives the path of the saved file.</summary>
    private async Task<string> DownloadAsync(LiveTab tab)
    {
        var folder = Directory.CreateDirectory(PathTo("downloads"));
        await tab.Page.ClickAsync("#download");

        // Chromium writes under another name, and renames the file when it is whole.
        using var patience = new CancellationTokenSource(SubsimProcess.HangTimeout);
        while (!folder.EnumerateFiles("*.yaml").Any(file => file.Length > 0))
        {
            await Task.Delay(TimeSpan.FromMilliseconds(20), patience.Token);
        }

        return folder.GetFiles("*.yaml").Single().FullName;
    }
}

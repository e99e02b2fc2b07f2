using SubcontractSim.Tests.Reports;

namespace SubcontractSim.Tests.Live;

/// <summary>The command and the file that the page offers.</summary>
[Trait("Category", "Slow")]
[Collection(nameof(LivePageFixtures))]
public sealed class LiveTakeawayTests(Browser browser, StarterServer starter) : LivePageWorkspace(browser, starter)
{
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

    [BrowserFact]
    public async Task The_page_says_which_draw_the_download_needs()
    {
        var tab = await OpenStarterAsync();
        await tab.Page.ClickAsync("#next-draw");
        await tab.SettleAsync("ready");

        var words = (await tab.TextAsync("#download-note")).Split("run: subsim run live.yaml ");
        var run = await Subsim(["run", await DownloadAsync(tab), .. words[1].Split(' '), "--format", "json"]);

        Assert.Equal(2, (int)run.Json["replication"]!);
        await AssertShowsAsync(tab, run.Json);
    }

    [BrowserFact]
    public async Task The_page_says_where_the_download_of_a_table_runs()
    {
        Directory.CreateDirectory(PathTo("data"));
        Write("data/orders.csv", "name,duration\nA,52\nB,12\nC,26\n");
        var server = Start("live", "data/orders.csv", "--no-open");
        var tab = await OpenAsync(new Uri(await server.ReadLineAsync()));

        Assert.Matches(@"save it in the folder of .*data.orders\.csv", await tab.TextAsync("#download-note"));
        File.Move(await DownloadAsync(tab), PathTo("data/orders-live.yaml"));
        var run = await Subsim("run", PathTo("data/orders-live.yaml"), "--format", "json");

        Assert.Equal(34, (double)run.Json["payoff"]!);
    }

    /// <summary>Presses the download button, and gives the path of the saved file.</summary>
    private async Task<string> DownloadAsync(LiveTab tab)
    {
        var folder = Directory.CreateDirectory(DownloadFolder);
        await tab.Page.ClickAsync("#download");

        // Chromium writes under another name, and renames the file when it is whole.
        await Poll.UntilAsync(() => folder.EnumerateFiles("*.yaml").Any(file => file.Length > 0), () => "No download.");
        return folder.GetFiles("*.yaml").Single().FullName;
    }
}

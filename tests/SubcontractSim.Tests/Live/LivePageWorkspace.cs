using System.Text.Json.Nodes;
using PuppeteerSharp;
using Browser = SubcontractSim.Tests.Reports.Browser;

namespace SubcontractSim.Tests.Live;

/// <summary>The tests of the live page share one browser and one server.</summary>
[CollectionDefinition(nameof(LivePageFixtures))]
public sealed class LivePageFixtures : ICollectionFixture<Browser>, ICollectionFixture<StarterServer>;

/// <summary>A workspace with a browser window, which sets the live page beside what the command line gives.</summary>
public abstract class LivePageWorkspace(Browser browser, StarterServer starter) : Workspace, IAsyncLifetime
{
    protected const int PhoneWidth = 360;
    protected const int TabletWidth = 768;
    protected const int WideTabletWidth = 1024;
    protected const int DesktopWidth = 1280;
    protected const string Size = "population.size";
    protected const string RushShare = "population.types.rush.share";
    protected const string BulkMean = "population.types.bulk.duration.lognormal.mean";

    private IBrowserContext? _window;

    protected string DownloadFolder => PathTo("downloads");

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _window?.CloseAsync() ?? Task.CompletedTask;

    private protected static async Task AssertShowsAsync(LiveTab tab, JsonNode run)
    {
        AssertRoundsTo((double)run["payoff"]!, await tab.FactAsync("Payoff"));

        var types = run["types"]!.AsArray();
        var names = await TypeColumnAsync(tab, 1);
        var counts = await TypeColumnAsync(tab, 2);
        var payments = await TypeColumnAsync(tab, 5);
        Assert.Equal(types.Select(type => (string)type!["type"]!), names);
        Assert.Equal(types.Select(type => (double)type!["agents"]!), counts.Select(Number));
        for (var row = 0; row < types.Count; row++)
        {
            AssertRoundsTo((double)types[row]!["payment"]!, payments[row]);
        }
    }

    private protected static void AssertRoundsTo(double value, string text)
    {
        var decimals = text.Contains('.') ? text.Split('.')[1].Length : 0;
        var justOverHalfADigit = 0.5001 * Math.Pow(10, -decimals);
        Assert.Equal(value, Number(text), tolerance: justOverHalfADigit);
    }

    private protected static async Task AssertFitsAsync(LiveTab tab, int width)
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

    private protected async Task<LiveTab> OpenStarterAsync(int width = DesktopWidth) =>
        await OpenAsync(await starter.AddressAsync(), width);

    private protected async Task<LiveTab> OpenAsync(Uri address, int width = DesktopWidth)
    {
        _window ??= await browser.NewWindowAsync(DownloadFolder);
        return await LiveTab.OpenAsync(_window, address, width);
    }

    private protected async Task<string> WriteStarterAsync()
    {
        var path = PathTo("starter.yaml");
        if (!File.Exists(path))
        {
            (await Subsim("new", path)).Succeeded();
        }

        return path;
    }

    private protected async Task<JsonNode> RunStarterAsync(params string[] flags)
    {
        var result = await Subsim(["run", await WriteStarterAsync(), "--format", "json", .. flags]);
        return result.Json;
    }

    private static Task<string[]> TypeColumnAsync(LiveTab tab, int column) =>
        tab.Page.EvaluateFunctionAsync<string[]>(
            """
            column => [...document.querySelectorAll("#sections table")]
              .filter(table => table.querySelector("th").textContent === "Type")
              .flatMap(table => [...table.querySelectorAll(`td:nth-child(${column})`)])
              .map(cell => cell.textContent)
            """,
            column
        );
}

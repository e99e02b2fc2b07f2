using System.Xml.Linq;
using PuppeteerSharp;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Reports;

public class PageTests(Browser browser) : Workspace, IClassFixture<Browser>
{
    private const string Spread = "duration: { uniform: { min: 1, max: 99 } }, weight: { uniform: { min: 1, max: 9 } }";

    [BrowserFact]
    public async Task Every_shipped_scenario_has_a_sound_page()
    {
        foreach (var path in Directory.GetFiles(Repository.Scenario(""), "*.yaml"))
        {
            var text = File.ReadAllText(path);
            await using var page = text.Contains("study:", StringComparison.Ordinal)
                ? await StudyPage(path, "--set", "study.replications=12")
                : await RunPage("compare", path);
            Assert.Contains($"name: {(await Texts(page, "h1"))[0]}\n", text);
        }
    }

    [BrowserFact]
    public async Task A_runs_page_shows_the_numbers_of_its_json()
    {
        var json = (await Subsim("run", Repository.Scenario("general.yaml"), "--format", "json")).Json;

        await using var page = await RunPage("run", Repository.Scenario("general.yaml"));

        var facts = await Texts(page, "dd");
        AssertShows((double)json["payoff"]!, facts[0]);
        AssertShows((double)json["upper_bound"]!, facts[1]);
        Assert.Equal((string)json["status"]!, facts[2]);
        var rows = (await Texts(page, "section:last-of-type td")).Chunk(7).ToList();
        Assert.Equal(6, rows.Count);
        foreach (var (agent, cells) in json["agents"]!.AsArray().Zip(rows))
        {
            Assert.Equal((string)agent!["name"]!, cells[0]);
            Assert.All(cells[2..].Zip(["duration", "weight", "speedup", "completion", "payment"]), cell =>
                AssertShows((double)agent[cell.Second]!, cell.First)
            );
        }
    }

    [BrowserFact]
    public async Task A_studys_page_shows_the_numbers_of_its_csv()
    {
        await using var page = await StudyPage(
            Repository.Scenario("processors.yaml"),
            "--set",
            "study.replications=15"
        );

        var payoffs = ReadCsv("out/summary.csv").FindAll(row => row["metric"] == "payoff");
        var cells = (await Texts(page, "section:nth-last-of-type(2) td.number"))
            .Select(cell => cell.Split(" ± "))
            .ToList();
        Assert.Equal(24, cells.Count);
        foreach (var (row, cell) in payoffs.Zip(cells))
        {
            AssertShows(Number(row["mean"]), cell[0]);
            AssertShows(Number(row["ci_high"]) - Number(row["mean"]), cell[1]);
        }

        var exact = payoffs.Where(row => row["policy"] == "exact").Select(row => Number(row["mean"])).ToList();
        var added = await Texts(page, "section:nth-of-type(2) td.number");
        Assert.Equal(7, added.Length);
        Assert.All(added.Index(), step =>
            AssertShows(exact[step.Index + 1] - exact[step.Index], step.Item.Split(" ± ")[0])
        );
    }

    [BrowserFact]
    public async Task Names_appear_as_typed_in_text_and_in_charts()
    {
        string[] names = ["</script><b>", "a_{1}", "Łódź 東京"];
        var path = Write(
            "s.yaml",
            $"name: '{names[0]}'\nagents: "
                + $"[{string.Join(", ", names.Select((name, i) => $"{{ name: '{name}', type: '{name}', duration: {i + 1} }}"))}]"
        );

        await using var run = await RunPage("run", path);
        await using var study = await StudyPage(path);

        Assert.Subset((await Texts(run, "td")).ToHashSet(), names.ToHashSet());
        foreach (var page in new[] { run, study })
        {
            Assert.Subset((await Texts(page, ".wide text")).ToHashSet(), names.ToHashSet());
            Assert.Equal(names[0], await page.GetTitleAsync());
            Assert.Empty(await Texts(page, "b"));
        }
    }

    [BrowserFact]
    public async Task A_chart_saves_as_an_svg_document()
    {
        await using var page = await StudyPage(
            Repository.Scenario("correlation.yaml"),
            "--set",
            "study.replications=3"
        );

        var saved = await page.EvaluateExpressionAsync<string[]>(
            """
            new Promise(done => {
              let blob;
              URL.createObjectURL = made => { blob = made; return "#"; };
              HTMLAnchorElement.prototype.click = async function () { done([this.download, await blob.text()]); };
              document.querySelector("button").click();
            })
            """
        );

        Assert.Equal("payoff.svg", saved[0]);
        Assert.Equal("{http://www.w3.org/2000/svg}svg", XDocument.Parse(saved[1]).Root!.Name);
        Assert.Equal(
            XDocument.Load(At("out/charts/payoff.svg")).Descendants().Count(),
            XDocument.Parse(saved[1]).Descendants().Count()
        );
    }

    [BrowserFact]
    public async Task Large_results_are_thinned_and_say_so()
    {
        var line =
            PipedInput.OneType(Spread, 3)
            + "study: { replications: "
            + "2, policies: [standard, exact, first-come], vary: { seed: { from: 1, to: 1000, step: 1 } } }";
        var grid = "study.vary={ seed: { from: 1, to: 50, step: 1 }, population.size: { from: 1, to: 20, step: 1 } }";

        await using var run = await RunPage(
            "run",
            Write("run.yaml", PipedInput.OneType($"{Spread}, correlation: -1", 100_000))
        );
        await using var lines = await StudyPage(Write("s.yaml", line));
        await using var map = await StudyPage(At("s.yaml"), "--set", grid);

        Assert.Contains("of 100,000 jobs", await run.GetContentAsync());
        Assert.Contains("thinned to 150 of 1,000 values", await lines.GetContentAsync());
        Assert.Contains("Mean payoff over the grid", await Texts(map, "h2"));
    }

    [BrowserFact]
    public async Task The_smallest_and_oddest_inputs_have_sound_pages()
    {
        (string Scenario, string Heading)[] studies =
        [
            ("agents: [{ duration: 1, weight: 0 }]", "Mean payoff"),
            ("agents: [{ duration: 1e15, weight: 1e15 }, { duration: 1e-9, weight: 1e-9 }]", "Mean speedup"),
            (
                "population: { types: { a: "
                    + "{ count: 2, duration: { exponential: { mean: 1e-7 } } }, empty: { count: 0, duration: 1 } } }",
                "Distribution of the payoff"
            ),
            (
                PipedInput.OneType(Spread, 5)
                    + "study: { replications: 1, vary: { population.size: [1, 10, 100], processors: [1, 2] } }",
                "What each added processor earns"
            ),
            (
                PipedInput.OneType(Spread, 5)
                    + "study: { replications: "
                    + "4, vary: { population.types.a.weight: [3, { exponential: { mean: 3 } }] } }",
                "Share served"
            ),
        ];
        foreach (var (scenario, heading) in studies)
        {
            await using var run = await RunPage("compare", Write("s.yaml", scenario));
            await using var study = await StudyPage(At("s.yaml"));
            Assert.Contains(heading, await Texts(study, "h2"));
        }
    }

    private static void AssertShows(double value, string text) =>
        Assert.Equal(
            value,
            Number(text),
            tolerance: 0.5001 * Math.Pow(10, text.Contains('.') ? text.IndexOf('.') + 1 - text.Length : 0)
        );

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)",
            selector
        );

    private async Task<IPage> RunPage(string command, string scenario)
    {
        (await Subsim(command, scenario, "--report", At("page.html"))).Succeeded();
        return await browser.OpenAsync(At("page.html"));
    }

    private async Task<IPage> StudyPage(string scenario, params string[] more)
    {
        (await Subsim(["study", scenario, "--fresh", "--out", At("out"), .. more])).Succeeded();
        return await browser.OpenAsync(At("out/report.html"));
    }
}

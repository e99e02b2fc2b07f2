using System.Xml.Linq;
using PuppeteerSharp;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Reports;

public class PageTests(Browser browser) : Workspace, IClassFixture<Browser>
{
    private const string UniformJobs =
        "duration: { uniform: { min: 1, max: 99 } }, weight: { uniform: { min: 1, max: 9 } }";

    private const string Distributions =
        "[{ lognormal: { mean: 80, sd: 40 } }, { lognormal: { mean: 80, sd: 80 } }, "
        + "{ pareto: { min: 26.67, shape: 1.5 } }, { exponential: { mean: 80 } }]";

    private static readonly string[] DistributionLabels =
    [
        "lognormal(mean 80, sd 40)",
        "lognormal(mean 80, sd 80)",
        "pareto(min 26.67, shape 1.5)",
        "exponential(mean 80)",
    ];

    [BrowserFact]
    [Trait("Category", "Slow")]
    public async Task Every_shipped_scenario_has_a_sound_page()
    {
        foreach (var path in Directory.GetFiles(Repository.Scenario(""), "*.yaml"))
        {
            var text = File.ReadAllText(path);
            var isStudy = text.Contains("study:", StringComparison.Ordinal);

            await using var page = isStudy
                ? await OpenStudyPage(path, "--set", "study.replications=12")
                : await OpenRunPage("compare", path);

            var headings = await Texts(page, "h1");
            Assert.Contains($"name: {headings[0]}\n", text);
        }
    }

    [BrowserFact]
    public async Task A_runs_page_shows_the_numbers_of_its_json()
    {
        var scenario = Repository.Scenario("general.yaml");
        var result = await Subsim("run", scenario, "--format", "json");
        var json = result.Succeeded().Json;

        await using var page = await OpenRunPage("run", scenario);

        var facts = await Texts(page, "dd");
        AssertShows((double)json["payoff"]!, facts[0]);
        AssertShows((double)json["upper_bound"]!, facts[1]);
        Assert.Equal((string)json["status"]!, facts[2]);

        string[] columns =
        [
            "name",
            "type",
            "duration",
            "weight",
            "processor",
            "start",
            "speedup",
            "completion",
            "payment",
        ];
        var cells = await Texts(page, "section:last-of-type td");
        var rows = cells.Chunk(columns.Length).ToList();
        Assert.Equal(6, rows.Count);
        foreach (var (agent, row) in json["agents"]!.AsArray().Zip(rows))
        {
            Assert.Equal((string)agent!["name"]!, row[0]);
            var numberCells = columns.Zip(row).Skip(2);
            foreach (var (column, text) in numberCells)
            {
                if (agent[column] is { } number)
                {
                    AssertShows((double)number, text);
                }
                else
                {
                    Assert.Equal("–", text);
                }
            }
        }
    }

    [BrowserFact]
    public async Task A_studys_page_shows_the_numbers_of_its_csv()
    {
        var scenario = Repository.Scenario("processors.yaml");

        await using var page = await OpenStudyPage(scenario, "--set", "study.replications=15");

        var payoffRows = ReadCsv("out/summary.csv").FindAll(row => row["metric"] == "payoff");
        var shownPayoffs = await Texts(page, "section:nth-last-of-type(3) td.number");
        Assert.Equal(24, shownPayoffs.Length);
        foreach (var (row, text) in payoffRows.Zip(shownPayoffs))
        {
            var mean = Number(row["mean"]);
            var halfWidth = Number(row["ci_high"]) - mean;
            AssertShows(mean, MeanPart(text));
            AssertShows(halfWidth, HalfWidthPart(text));
        }

        var exactMeans = payoffRows.Where(row => row["policy"] == "exact").Select(row => Number(row["mean"])).ToList();
        var shownGains = await Texts(page, "section:nth-of-type(2) td.number");
        Assert.Equal(7, shownGains.Length);
        foreach (var (step, text) in shownGains.Index())
        {
            var gain = exactMeans[step + 1] - exactMeans[step];
            AssertShows(gain, MeanPart(text));
        }
    }

    [BrowserFact]
    public async Task Names_appear_as_typed_in_text_and_in_charts()
    {
        string[] names = ["</script><b>", "a_{1}", "Łódź 東京"];
        var agents = names.Select((name, index) => $"{{ name: '{name}', type: '{name}', duration: {index + 1} }}");
        var path = Write("s.yaml", $"name: '{names[0]}'\nagents: [{string.Join(", ", agents)}]");

        await using var run = await OpenRunPage("run", path);
        await using var study = await OpenStudyPage(path);

        var tableTexts = await Texts(run, "td");
        Assert.All(names, name => Assert.Contains(name, tableTexts));
        foreach (var page in new[] { run, study })
        {
            var chartTexts = await Texts(page, ".wide text");
            Assert.All(names, name => Assert.Contains(name, chartTexts));
            Assert.Equal(names[0], await page.GetTitleAsync());
            Assert.Empty(await Texts(page, "b"));
        }
    }

    [BrowserFact]
    public async Task A_chart_saves_as_an_svg_document()
    {
        var scenario = Repository.Scenario("correlation.yaml");
        await using var page = await OpenStudyPage(scenario, "--set", "study.replications=3");

        // Clicks the first save button, and catches the download's file name and content.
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

        var savedName = saved[0];
        var savedSvg = XDocument.Parse(saved[1]);
        var writtenSvg = XDocument.Load(PathTo("out/charts/payoff.svg"));
        Assert.Equal("payoff.svg", savedName);
        Assert.Equal("{http://www.w3.org/2000/svg}svg", savedSvg.Root!.Name);
        Assert.Equal(writtenSvg.Descendants().Count(), savedSvg.Descendants().Count());
    }

    [BrowserFact]
    [Trait("Category", "Slow")]
    public async Task Large_results_are_thinned_and_say_so()
    {
        const string LongAxis = """
            study:
              replications: 2
              policies: [standard, exact, first-come]
              vary: { seed: { from: 1, to: 1000, step: 1 } }
            """;
        const string LargeGrid =
            "study.vary={ seed: { from: 1, to: 50, step: 1 }, population.size: { from: 1, to: 20, step: 1 } }";
        var manyJobs = Write("run.yaml", PipedInput.OneType($"{UniformJobs}, correlation: -1", 100_000));
        var manyPoints = Write("s.yaml", PipedInput.OneType(UniformJobs, 3) + LongAxis);

        await using var run = await OpenRunPage("run", manyJobs);
        await using var lines = await OpenStudyPage(manyPoints);
        await using var map = await OpenStudyPage(manyPoints, "--set", LargeGrid);

        Assert.Contains("of 100,000 jobs", await BodyText(run));
        Assert.Contains("thinned to 150 of 1,000 values", await BodyText(lines));
        Assert.Contains("Mean payoff over the grid", await Texts(map, "h2"));
    }

    [BrowserFact]
    public async Task The_smallest_and_oddest_inputs_have_sound_pages()
    {
        const string WeightlessJob = "agents: [{ duration: 1, weight: 0 }]";
        const string ExtremeSizes = "agents: [{ duration: 1e15, weight: 1e15 }, { duration: 1e-9, weight: 1e-9 }]";
        const string TinyJobsAndAnEmptyType = """
            population:
              types:
                a: { count: 2, duration: { exponential: { mean: 1e-7 } } }
                empty: { count: 0, duration: 1 }
            """;
        const string OneReplication =
            "study: { replications: 1, vary: { population.size: [1, 10, 100], processors: [1, 2] } }";
        const string AxisOfDistributions =
            "study: { replications: 4, vary: { population.types.a.weight: [3, { exponential: { mean: 3 } }] } }";
        var fiveAgents = PipedInput.OneType(UniformJobs, 5);

        await AssertSoundPages(WeightlessJob, studyHeading: "Mean payoff");
        await AssertSoundPages(ExtremeSizes, studyHeading: "Mean speedup");
        await AssertSoundPages(TinyJobsAndAnEmptyType, studyHeading: "Distribution of the payoff");
        await AssertSoundPages(fiveAgents + OneReplication, studyHeading: "What each added processor earns");
        await AssertSoundPages(fiveAgents + AxisOfDistributions, studyHeading: "Share served");
    }

    [BrowserFact]
    public async Task Every_category_is_labelled_in_full_on_a_phone_and_a_desktop()
    {
        await using var page = await OpenStudyOfTwoTypes($"population.types.bulk.duration: {Distributions}");

        await AssertChartSays(page, "payoff.svg", DistributionLabels);
    }

    [BrowserFact]
    public async Task A_map_of_two_axes_of_categories_labels_both_in_full()
    {
        await using var page = await OpenStudyOfTwoTypes(
            $"population.types.bulk.duration: {Distributions}",
            "population.types.rush.weight: [{ uniform: { min: 11, max: 12 } }, { lognormal: { mean: 5, sd: 2 } }]"
        );

        string[] labels = [.. DistributionLabels, "uniform(min 11, max 12)", "lognormal(mean 5, sd 2)"];
        await AssertChartSays(page, "payoff-map.svg", labels);
    }

    [BrowserFact]
    public async Task With_six_axes_a_title_names_every_held_value_and_the_table_fits()
    {
        string[] paths =
        [
            "rush.duration.uniform.max",
            "rush.weight.uniform.max",
            "bulk.duration.lognormal.mean",
            "bulk.duration.lognormal.sd",
            "bulk.weight.uniform.min",
            "bulk.weight.uniform.max",
        ];
        var axes = paths.Select((path, index) => $"population.types.{path}: [{10 * (index + 1)}, {11 * (index + 1)}]");

        // Opening the page checks that the table's last column is in view.
        await using var page = await OpenStudyOfTwoTypes([.. axes]);

        await AssertChartSays(page, "payoff.svg", paths);
        await AssertChartSays(page, "payoff-map.svg", paths);
    }

    [BrowserFact]
    public async Task A_grid_is_one_map_with_its_values_and_the_best_cell_outlined()
    {
        // One job on one shared processor is sped up by half its duration, and pays its weight for each unit of that.
        const string Scenario = """
            agents: [{ name: A, duration: 2, weight: 1 }]
            study:
              vary:
                agents.A.duration: [200, 800, 400, 600]
                agents.A.weight: [1, 7, 3, 5]
            """;

        await using var page = await OpenStudyPage(Write("s.yaml", Scenario));

        var texts = await Texts(page, ".narrow [data-subsim='payoff-map.svg'] text");
        double[] payoffs = [100, 200, 300, 400, 500, 600, 700, 900, 1000, 1200, 1400, 1500, 2000, 2100, 2800];
        Assert.All(payoffs, payoff => Assert.Contains(payoff, texts.Where(IsNumber).Select(Number)));

        // The map, the ranking of the axes, and one chart for each of four metrics.
        Assert.Equal(6, (await Texts(page, "figure")).Length);
        var outlined = await page.EvaluateExpressionAsync<string[]>(
            """
            (() => {
              const map = document.querySelector(".wide [data-subsim='payoff-map.svg']");
              const box = map.querySelector("rect[style*='stroke-width:3']").getBoundingClientRect();
              const isInside = a => a.x > box.x && a.right < box.right && a.y > box.y && a.bottom < box.bottom;
              const inside = [...map.querySelectorAll("text")].filter(text => isInside(text.getBoundingClientRect()));
              return inside.map(text => text.textContent);
            })()
            """
        );
        Assert.Equal(["2,800"], outlined);

        static bool IsNumber(string text) => char.IsAsciiDigit(text[0]);
    }

    [BrowserFact]
    public async Task A_thinned_map_keeps_the_best_point()
    {
        // Even thinning of 100 steps to 40 passes over the second.
        var weights = "1, { uniform: { min: 900, max: 901 } }, " + string.Join(", ", Enumerable.Range(2, 98));
        var scenario = PipedInput.OneType("duration: 2, weight: 1", 1);
        var study = $"study: {{ replications: 1, vary: {{ population.types.a.weight: [{weights}], seed: [1, 2] }} }}";

        await using var page = await OpenStudyPage(Write("s.yaml", scenario + study));

        await AssertChartSays(page, "payoff-map.svg", ["uniform(min 900, max 901)", "best point"]);
        Assert.Contains("thinned to at most 40 values", await BodyText(page));
    }

    /// <summary>Asserts that both widths of the chart hold each text, however it is broken into lines.</summary>
    private static async Task AssertChartSays(IPage page, string fileName, string[] expected)
    {
        foreach (var width in new[] { "wide", "narrow" })
        {
            var lines = await Texts(page, $".{width} [data-subsim='{fileName}'] text");
            var shown = string.Concat(lines).Replace(" ", "");
            Assert.All(expected, text => Assert.Contains(text.Replace(" ", ""), shown));
        }
    }

    private Task<IPage> OpenStudyOfTwoTypes(params string[] axes)
    {
        var scenario = $$"""
            population:
              size: 4
              types:
                rush: { share: 0.5, {{UniformJobs}} }
                bulk:
                  share: rest
                  duration: { lognormal: { mean: 80, sd: 40 } }
                  weight: { uniform: { min: 1, max: 3 } }
            study:
              replications: 2
              policies: [standard, exact, first-come]
              vary: { {{string.Join(", ", axes)}} }
            """;
        return OpenStudyPage(Write("s.yaml", scenario));
    }

    /// <summary>Opens the scenario's comparison and its study. Opening a page checks it.</summary>
    private async Task AssertSoundPages(string scenarioText, string studyHeading)
    {
        var path = Write("s.yaml", scenarioText);
        await using var comparison = await OpenRunPage("compare", path);
        await using var study = await OpenStudyPage(path);
        Assert.Contains(studyHeading, await Texts(study, "h2"));
    }

    /// <summary>Asserts that the text is the value, rounded to as many decimals as the text has.</summary>
    private static void AssertShows(double value, string text)
    {
        var decimals = text.Contains('.') ? text.Split('.')[1].Length : 0;
        var justOverHalfADigit = 0.5001 * Math.Pow(10, -decimals);
        Assert.Equal(value, Number(text), tolerance: justOverHalfADigit);
    }

    private static string MeanPart(string interval) => interval.Split(" ± ")[0];

    private static string HalfWidthPart(string interval) => interval.Split(" ± ")[1];

    private static Task<string> BodyText(IPage page) => page.EvaluateExpressionAsync<string>("document.body.innerText");

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)",
            selector
        );

    private async Task<IPage> OpenRunPage(string command, string scenario)
    {
        var result = await Subsim(command, scenario, "--report", PathTo("page.html"));
        result.Succeeded();
        return await browser.OpenAsync(PathTo("page.html"));
    }

    private async Task<IPage> OpenStudyPage(string scenario, params string[] options)
    {
        var result = await Subsim(["study", scenario, "--fresh", "--out", PathTo("out"), .. options]);
        result.Succeeded();
        return await browser.OpenAsync(PathTo("out/report.html"));
    }
}

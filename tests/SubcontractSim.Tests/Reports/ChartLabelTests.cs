using PuppeteerSharp;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Reports;

public class ChartLabelTests(Browser browser) : PageWorkspace(browser)
{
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

        var names = Array.ConvertAll(paths, path => path.Replace(".uniform", "").Replace(".lognormal", ""));
        await AssertChartSays(page, "payoff.svg", names);
        await AssertChartSays(page, "payoff-map.svg", names);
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

        // The map, and one chart for each of four metrics.
        Assert.Equal(5, (await Texts(page, "figure")).Length);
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

        await AssertChartSays(page, "payoff-map.svg", ["uniform(min 900, max 901)", "the answer"]);
        Assert.Contains("thinned to at most 40 values", await BodyText(page));
    }

    [BrowserFact]
    public async Task A_legend_does_not_cut_off_the_tops_of_letters()
    {
        await using var page = await OpenStudyOfTwoTypes("population.size: [4, 5]");

        var roomAboveLetters = await page.EvaluateExpressionAsync<double>(
            """
            (() => {
              const texts = [...document.querySelectorAll(".wide [data-subsim='payoff.svg'] text")];
              const entry = texts.find(text => text.textContent === "standard");
              const lettersTop = entry.transform.baseVal[0].matrix.f + entry.getBBox().y;
              const clipSelector = entry.parentElement.getAttribute("clip-path").slice("url(".length, -1);
              const clipTop = document.querySelector(`${clipSelector} rect`).y.baseVal.value;
              return lettersTop - clipTop;
            })()
            """
        );

        Assert.True(roomAboveLetters >= 0, $"The letters stand {-roomAboveLetters} pixels above the legend's edge.");
    }

    /// <summary>Asserts that both widths of the chart hold each text, however it is broken into lines.</summary>
    [BrowserFact]
    public async Task The_answers_line_is_on_top_a_low_panel_has_its_own_scale_and_ticks_are_written_alike()
    {
        var scenario =
            PipedInput.OneType("duration: { uniform: { min: 1, max: 3 } }, weight: 1")
            + "study: { policies: [exact, standard], vary: { processors: [1, 2, 3], population.types.a.weight: "
            + "[9, 2e7] } }";

        await using var page = await OpenStudyPage(Write("s.yaml", scenario));

        var low = await Texts(page, ".narrow [data-subsim='payoff-1.svg'] text");
        var high = await Texts(page, ".narrow [data-subsim='payoff-2.svg'] text");
        Assert.Contains("Each chart has its own scale.", low);
        Assert.DoesNotContain(low, text => text.EndsWith("e7", StringComparison.Ordinal));
        Assert.Equal(["standard", "exact"], high.Intersect(["exact", "standard"]));
        Assert.Contains("5e6", high);
        Assert.Contains("95% intervals", File.ReadAllText(PathTo("out/charts/added-processor-1.svg")));
    }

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
}

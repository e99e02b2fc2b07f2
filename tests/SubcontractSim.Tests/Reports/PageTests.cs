using System.Xml.Linq;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Reports;

public class PageTests(Browser browser) : PageWorkspace(browser)
{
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
        await AssertSoundPages(ExtremeSizes, studyHeading: "Mean speedup by type");
        await AssertSoundPages(TinyJobsAndAnEmptyType, studyHeading: "Distribution of the payoff");
        await AssertSoundPages(fiveAgents + OneReplication, studyHeading: "What each added processor earns");
        await AssertSoundPages(fiveAgents + AxisOfDistributions, studyHeading: "Share served by type");
    }

    /// <summary>Opens the scenario's comparison and its study. Opening a page checks it.</summary>
    private async Task AssertSoundPages(string scenarioText, string studyHeading)
    {
        var path = Write("s.yaml", scenarioText);
        await using var comparison = await OpenRunPage("compare", path);
        await using var study = await OpenStudyPage(path);
        Assert.Contains(studyHeading, await Texts(study, "h2"));
    }
}

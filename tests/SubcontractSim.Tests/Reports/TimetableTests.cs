using PuppeteerSharp;

namespace SubcontractSim.Tests.Reports;

public class TimetableTests(Browser browser) : PageWorkspace(browser)
{
    [BrowserFact]
    public async Task A_page_lists_each_processors_pieces_in_running_order_and_then_the_refused()
    {
        // Shortest first deals B, D, C and A to the two processors in turn. E bids below the price.
        var scenario = Write(
            "s.yaml",
            """
            processors: 2
            pricing: posted
            price: 1
            agents:
              - { name: A, duration: 40 }
              - { name: E, duration: 9, weight: 0.5 }
              - { name: B, duration: 4 }
              - { name: C, duration: 22 }
              - { name: D, duration: 8 }
            """
        );

        await using var page = await OpenRunPage("run", scenario);

        Assert.Equal(
            ["B accepted 1 0 2", "C accepted 1 2 12", "D accepted 2 0 4", "A accepted 2 4 22", "E refused – – –"],
            await RowsAsync(page, "What runs when")
        );
    }

    [BrowserFact]
    public async Task A_comparison_names_the_policies_that_earn_most()
    {
        await using var page = await OpenRunPage("compare", Repository.Scenario("general.yaml"));

        Assert.Contains("The optimum is 374, under exact.", await Texts(page, "header p"));
    }

    [BrowserFact]
    public async Task The_best_mixes_are_charted_by_how_far_they_are_behind()
    {
        // A lone job of duration 2 earns its weight, so the mixes are 0, 1, 2 and 3 behind.
        var scenario = Write(
            "s.yaml",
            """
            population:
              size: 1
              types:
                a: { share: 1, duration: 2, weight: 1003 }
                b: { share: 0, duration: 2, weight: 1002 }
                c: { share: 0, duration: 2, weight: 1001 }
                d: { share: 0, duration: 2, weight: 1000 }
            study: { replications: 2, mix: { step: 1 } }
            """
        );

        await using var page = await OpenStudyPage(scenario);

        var texts = await Texts(page, ".wide [data-subsim='mix-ranking.svg'] text");
        Assert.Equal(3, texts.Where(text => double.TryParse(text, out _)).Max(Number));
    }

    [BrowserFact]
    public async Task A_small_gap_beside_a_wide_one_has_a_chart_of_its_own()
    {
        // The key sequence leaves out the short job, which adds 1 to about 500. First come earns about half.
        var scenario = Write(
            "s.yaml",
            """
            agents: [{ duration: 1000, weight: 0.001 }, { duration: 999, weight: 1 }, { duration: 4, weight: 1 }]
            study: { policies: [exact, key-sequence, first-come], vary: { seed: [1, 2] } }
            """
        );

        await using var page = await OpenStudyPage(scenario);

        Assert.Contains("key-sequence", await Texts(page, ".wide [data-subsim='share-of-optimum-close.svg'] text"));
    }

    private static Task<string[]> RowsAsync(IPage page, string heading) =>
        page.EvaluateFunctionAsync<string[]>(
            """
            heading => [...[...document.querySelectorAll("section")]
              .find(section => section.querySelector("h2").textContent === heading).querySelectorAll("tbody tr")]
              .map(row => [...row.cells].map(cell => cell.textContent).join(" "))
            """,
            heading
        );

    [BrowserFact]
    public async Task The_page_of_an_explanation_marks_the_refused_order()
    {
        await using var page = await OpenRunPage("explain", Repository.Scenario("general.yaml"));

        Assert.Single(await Texts(page, "section:first-of-type td"), text => text == "refused");
    }
}

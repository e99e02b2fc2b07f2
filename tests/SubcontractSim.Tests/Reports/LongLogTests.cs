using PuppeteerSharp;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Tests.Reports;

/// <summary>The page of a dated log of 14 days, with a rush of 800 orders on 9 March from 10:00 to 16:00.</summary>
public sealed class LongLogTests(Browser browser) : PageWorkspace(browser)
{
    private static readonly string[] Flags =
    [
        "--arrival-column",
        "submitted",
        "--processors",
        "3",
        "--policy",
        "heaviest-first",
    ];

    private string Log
    {
        get
        {
            var steady = Enumerable.Range(0, 2200).Select(row => new DateTime(2026, 3, 2).AddSeconds(550 * row));
            var rush = Enumerable.Range(0, 800).Select(row => new DateTime(2026, 3, 9, 10, 0, 0).AddSeconds(27 * row));
            var rows = steady
                .Concat(rush)
                .Select(
                    (moment, row) =>
                        FormattableString.Invariant(
                            $"Order {row} of a long customer,{moment:s},{1200 + (row * 37 % 1800)},{1 + (row % 7)}"
                        )
                );
            return Write("log.csv", string.Join('\n', rows.Prepend("name,submitted,duration (s),weight")));
        }
    }

    [BrowserFact]
    public async Task It_leads_with_the_load_and_shows_the_rush_on_all_processors_with_dates()
    {
        await using var page = await OpenRunPage("run", Log, Flags);

        Assert.Equal("The load over time", (await Texts(page, "h2"))[0]);
        Assert.Matches(@"peaks at 2026-03-09 1[0-5]:\d\d, with [78]\d orders in hand", await BodyText(page));
        Assert.Contains(
            await Texts(page, ".wide [data-subsim='schedule.svg'] text"),
            text => text.StartsWith("9 Mar 1", StringComparison.Ordinal)
        );
        Assert.Contains("8 Mar", await Texts(page, ".wide [data-subsim='orders-in-hand.svg'] text"));
        Assert.Equal(["1", "2", "3"], (await TimetableColumn(page, 3)).Distinct().Except([Rounded.Undefined]));
        Assert.All(
            (await TimetableColumn(page, 4)).Except([Rounded.Undefined]),
            start => Assert.StartsWith("2026-03-09 1", start)
        );
        Assert.Contains("--plan", await BodyText(page));
    }

    [BrowserFact]
    public async Task From_and_to_take_a_moment_or_a_number()
    {
        await using var page = await OpenRunPage(
            "run",
            Log,
            [.. Flags, "--from", "2026-03-04 08:00", "--to", $"{60 * 3600}"]
        );

        Assert.Contains("the chosen stretch, from 2026-03-04 08:00 to 2026-03-04 12:00.", await BodyText(page));
        Assert.All(
            await TimetableColumn(page, 5),
            end => Assert.InRange(end, "2026-03-04 08:00", "2026-03-04 13:00", StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("--from", "2027-01-01", "Every order is complete by 2026-03-16")]
    [InlineData("--to", "2026-01-01", "only opens at 2026-03-02")]
    [InlineData("--to", "03/04/2026", "a moment with its year first")]
    public async Task A_stretch_that_cannot_be_shown_is_refused(string flag, string value, string message) =>
        (await Subsim(["run", Log, .. Flags, flag, value])).AssertInputError(message);

    [Theory]
    [InlineData("run", "table", false)]
    [InlineData("run", "json", true)]
    [InlineData("compare", "table", true)]
    [InlineData("explain", "table", true)]
    public async Task A_stretch_gets_a_note_where_no_schedule_is_drawn(string command, string format, bool hasNote)
    {
        var result = await Subsim(command, Repository.Scenario("three-orders.yaml"), "--format", format, "--to", "20");

        Assert.Equal(hasNote, result.Succeeded().Error.Contains("Add --report", StringComparison.Ordinal));
    }

    [BrowserFact]
    public async Task On_a_phone_every_end_and_the_share_of_the_bound_are_in_view()
    {
        await using var page = await OpenRunPage("compare", Repository.Scenario("rent.yaml"), "--set", "horizon=300");
        await using var log = await OpenRunPage("run", Log, Flags);

        Assert.InRange(await RightEdgeOnPhone(page, "Of bound"), 1, 390);
        Assert.InRange(await RightEdgeOnPhone(log, "End"), 1, 390);
        Assert.NotEmpty(await Texts(log, ".scroll-hint:not([hidden])"));
    }

    [BrowserFact]
    public async Task A_moment_is_rounded_in_one_way_throughout_a_timetable()
    {
        // A is done at 1,000.12345, and B goes on from then.
        var file = Write(
            "s.yaml",
            "agents: [{ name: A, duration: 0.2469, arrival: 1000, weight: 9 }, { name: B, duration: 500, "
                + "arrival: 1000 }]\npolicy: first-come"
        );
        await using var page = await OpenRunPage("run", file);

        Assert.Equal((await TimetableColumn(page, 5))[0], (await TimetableColumn(page, 4))[1]);
    }

    [BrowserFact]
    public async Task On_A4_no_heading_is_parted_from_its_chart()
    {
        await using var study = await OpenStudyPage(
            Repository.Scenario("arrivals.yaml"),
            "--set",
            "study.replications=3"
        );
        await study.PdfAsync(PathTo("page.pdf"), new PdfOptions { Format = PuppeteerSharp.Media.PaperFormat.A4 });

        var printed = (await ShellAsync("pdftotext page.pdf -")).Succeeded().Output;
        var leads = await Texts(study, "section:has(figure) > :is(h2, p:not(.note))");
        var lastLines = printed
            .Split('\f', StringSplitOptions.RemoveEmptyEntries)
            .Select(sheet => sheet.TrimEnd().Split('\n')[^1])
            .ToList();
        Assert.InRange(lastLines.Count, 4, 30);
        Assert.DoesNotContain(
            lastLines,
            line => line.Length > 9 && leads.Any(lead => lead.EndsWith(line, StringComparison.Ordinal))
        );
    }

    private static Task<string[]> TimetableColumn(IPage page, int column) =>
        page.EvaluateFunctionAsync<string[]>(
            """
            column => [...[...document.querySelectorAll("section")]
              .find(section => section.querySelector("h2").textContent.startsWith("What runs when"))
              .querySelectorAll(`td:nth-child(${column})`)].map(cell => cell.textContent)
            """,
            column
        );

    private static async Task<double> RightEdgeOnPhone(IPage page, string header)
    {
        await page.BringToFrontAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = 390, Height = 800 });
        return await page.EvaluateFunctionAsync<double>(
            """
            async header => {
              await new Promise(resume => requestAnimationFrame(() => requestAnimationFrame(resume)));
              const cell = [...document.querySelectorAll("th")].find(cell => cell.textContent === header);
              return cell.getBoundingClientRect().right;
            }
            """,
            header
        );
    }
}

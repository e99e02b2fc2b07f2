namespace SubcontractSim.Tests.Reports;

public class PageNumberTests(Browser browser) : PageWorkspace(browser)
{
    [BrowserFact]
    public async Task A_runs_page_shows_the_numbers_of_its_json()
    {
        var scenario = Repository.Scenario("general.yaml");
        var result = await Subsim("run", scenario, "--format", "json");
        var json = result.Succeeded().Json;

        await using var page = await OpenRunPage("run", scenario);

        var facts = await Texts(page, "dd");
        AssertShows((double)json["payoff"]!, facts[0]);
        var exact = await Subsim("run", scenario, "--policy", "exact", "--format", "json");
        AssertShows((double)exact.Succeeded().Json["payoff"]!, facts[1]);
        Assert.Equal((string)json["status"]!, facts[^1]);

        string[] columns = ["name", "type", "duration", "weight", "speedup", "completion", "payment"];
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
        var shownPayoffs = await Texts(page, "section:nth-last-of-type(3) td.number:not(:last-child)");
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

    /// <summary>Asserts that the text is the value, rounded to as many decimals as the text has.</summary>
    private static void AssertShows(double value, string text)
    {
        var decimals = text.Contains('.') ? text.Split('.')[1].Length : 0;
        var justOverHalfADigit = 0.5001 * Math.Pow(10, -decimals);
        Assert.Equal(value, Number(text), tolerance: justOverHalfADigit);
    }

    private static string MeanPart(string interval) => interval.Split(" ± ")[0].TrimStart('*', ' ');

    private static string HalfWidthPart(string interval) => interval.Split(" ± ")[1];
}

using System.IO.Compression;
using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace SubcontractSim.Tests.Reports;

/// <summary>Pages on paper and on a phone, and charts away from their page.</summary>
public class PageFitTests(Browser browser) : PageWorkspace(browser)
{
    private const string Plant = "Société Générale d’Électricité et de Mécanique de Précision — usine de Besançon";

    // A4 within margins of 1 cm, in pixels.
    private static readonly ViewPortOptions Paper = new() { Width = 718, Height = 1047 };
    private static readonly ViewPortOptions Phone = new() { Width = 390, Height = 800 };

    [BrowserFact]
    public async Task Every_column_and_each_whole_chart_fit_on_paper()
    {
        // Weights that fall as durations rise get every order served, which makes the Gantt chart tall.
        var rows = Enumerable.Range(1, 50).Select(order => $"Order {order},{order}000000,{100 - order}000");
        await using var page = await OpenRunPage("explain", Orders(rows), "--set", "processors=2");

        await page.SetViewportAsync(Paper);
        await page.EmulateMediaTypeAsync(MediaType.Print);

        Assert.InRange(await Greatest(page, "th", "right"), 1, Paper.Width);
        Assert.InRange(await Greatest(page, "figure", "height"), 1, Paper.Height);
    }

    [BrowserFact]
    public async Task On_a_phone_the_last_cell_is_in_view_with_its_name_and_its_header()
    {
        var rows = Enumerable.Range(1, 50).Select(order => $"Order {order},{order},1");
        await using var page = await OpenRunPage("explain", Orders(rows));
        await page.SetViewportAsync(Phone);

        var inView = await page.EvaluateExpressionAsync<bool[]>(
            """
            const row = document.querySelector("tbody tr:last-child");
            row.lastElementChild.scrollIntoView({ block: "end", inline: "end" });
            [row.firstElementChild, row.lastElementChild, document.querySelector("th:last-child")].map(cell => {
              const box = cell.getBoundingClientRect();
              const onTop = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
              return cell.contains(onTop);
            })
            """
        );

        Assert.Equal([true, true, true], inView);
    }

    [BrowserFact]
    public async Task A_long_name_leaves_the_table_narrow_and_the_Gantt_chart_low()
    {
        await using var brief = await OpenRunPage("explain", Orders(["A,8,1", "B,9,1"]));
        await using var lengthy = await OpenRunPage("explain", Orders([$"{new string('W', 150)},8,1", "B,9,1"]));

        const string Gantt = "[data-subsim='schedule.svg']";
        Assert.Equal(await Greatest(brief, Gantt, "height"), await Greatest(lengthy, Gantt, "height"));
        Assert.InRange(await Greatest(lengthy, "td:first-child", "width"), 1, 250);
    }

    [BrowserFact]
    public async Task Long_names_that_differ_little_stay_apart()
    {
        string[] names = [$"{Plant} 1", $"{Plant} 2", $"{Plant} north {Plant}", $"{Plant} south {Plant}"];
        var orders = Orders(names.Select(name => $"{name},8,1"));

        await using var page = await OpenRunPage("explain", orders, "--agent", names[1]);

        Assert.Contains("Besançon 2 is served", (await Texts(page, ".answer"))[0]);
        foreach (var variant in new[] { ".wide", ".narrow" })
        {
            var labels = await Texts(page, $"{variant} [data-subsim='schedule.svg'] text");
            Assert.Equal(names.Length, labels.Where(label => label.Contains('…')).Distinct().Count());
        }
    }

    [BrowserFact]
    public async Task Sums_have_the_tables_units()
    {
        // A lone order saves half of its 8 hours, at 3 € each.
        var orders = Orders(["A,8,3"]);
        await using var run = await OpenRunPage("run", orders);
        await using var explanation = await OpenRunPage("explain", orders, "--plan", PathTo("plan.xlsx"));

        Assert.StartsWith("The payoff is 12 €,", (await Texts(run, ".answer"))[0]);
        Assert.Contains("Payoff (€)", await Texts(run, "dt"));
        Assert.Equal(["The optimum is 12 €."], await Texts(explanation, ".answer"));
        Assert.Contains("One more processor adds (€)", await Texts(explanation, "dt"));
        await using var workbook = await ZipFile.OpenReadAsync(PathTo("plan.xlsx"));
        using var sheet = new StreamReader(await workbook.GetEntry("xl/worksheets/sheet1.xml")!.OpenAsync());
        Assert.Matches(@"worth \(€\).*entry_weight \(€/h\)", await sheet.ReadToEndAsync());
    }

    [BrowserFact]
    public async Task A_saved_chart_stands_alone()
    {
        const string Study = """
            population:
              size: 6
              types:
                a: { share: 0.5, duration: { uniform: { min: 1, max: 9 } }, weight: 9 }
                b: { share: 0.5, duration: { uniform: { min: 20, max: 40 } }, weight: 2 }
                c: { share: rest, duration: { uniform: { min: 1, max: 99 } }, weight: 1 }
            study:
              mix: { step: 0.5 }
              vary: { processors: [1, 2] }
              replications: { best-within: 1%, min: 10, max: 60 }
            """;
        await using var page = await OpenStudyPage(Write("s.yaml", Study));

        var saved = File.ReadAllText(PathTo("out/charts/payoff.svg"));

        Assert.Contains("The mix is ", saved);
        Assert.Contains("have their means adjusted", saved);
        Assert.DoesNotMatch("dominant-baseline=\"(hanging|middle)", saved);
    }

    private static Task<double> Greatest(IPage page, string selector, string side) =>
        page.EvaluateFunctionAsync<double>(
            "(selector, side) => Math.max(...[...document.querySelectorAll(selector)]"
                + ".map(element => element.getBoundingClientRect()[side]))",
            selector,
            side
        );

    private string Orders(IEnumerable<string> rows) =>
        Write("orders.csv", string.Join('\n', ["Name,Duration (h),Rate (€/h)", .. rows]));
}

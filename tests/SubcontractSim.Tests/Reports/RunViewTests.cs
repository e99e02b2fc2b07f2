using System.Xml.Linq;

namespace SubcontractSim.Tests.Reports;

public class RunViewTests : Workspace
{
    [Theory]
    [InlineData("Duration (h),Weight (EUR/h)", "Start (h)", "Payment (EUR)")]
    [InlineData("duration_min,Weight in USD per min", "Start (min)", "Payment (USD)")]
    [InlineData("Duration [days],Weight ($)", "Start (days)", "Payment")]
    [InlineData("duration,weight", "Start", "Payment")]
    public async Task The_page_gives_the_units_of_the_headers(string header, string start, string payment)
    {
        var page = await Page($"{header}\n4,3\n12,1\n");

        Assert.Contains(">Processor</th>", page);
        Assert.Contains($">{start}</th>", page);
        Assert.Contains($">{payment}</th>", page);
    }

    [Fact]
    public async Task The_gantt_chart_has_a_row_for_each_of_fifty_orders_and_names_the_wide_pieces()
    {
        // The first piece is 50 long, and each later one about 1.
        var orders = Enumerable.Range(0, 50).Select(index => $"order{index},{100 + index}\n");
        var page = await Page("name,duration\n" + string.Concat(orders));

        var start = page.IndexOf("<svg data-subsim=\"schedule.svg\"", StringComparison.Ordinal);
        var chart = page[start..(page.IndexOf("</svg>", start, StringComparison.Ordinal) + "</svg>".Length)];
        var texts = XElement.Parse(chart).Descendants().Where(element => element.Name.LocalName == "text");
        var counts = texts.CountBy(text => text.Value).ToDictionary();
        Assert.Equal(2, counts["order0"]);
        Assert.All(Enumerable.Range(10, 40), index => Assert.Equal(1, counts[$"order{index}"]));
    }

    // The rule serves only the heavier job, for 2 × 6 = 12. With the other first, 1 × 2 + 2 × 5 is also 12.
    // With a weight of 1.5 the other adds 3 and costs 2.
    [Theory]
    [InlineData("1", "A brief search proved that no schedule earns more.")]
    [InlineData("1.5", "--policy exact earns 1 more: the optimum is 13, and this is 92.3% of that.")]
    public async Task A_brief_search_says_how_much_more_the_optimum_earns(string weight, string sentence)
    {
        var book = Write("book.csv", $"duration,weight\n4,{weight}\n12,2\n");

        Assert.Contains(sentence, (await Subsim("run", book)).Succeeded().Output);
        Assert.Equal("feasible", (string)(await Subsim("run", book, "--format", "json")).Json["status"]!);
    }

    [Fact]
    public async Task A_search_without_a_proof_promises_nothing()
    {
        var result = await Subsim("run", Repository.Scenario("drawn-mix.yaml"), "--processors", "5");

        Assert.Contains("--policy exact may earn more", result.Succeeded().Output);
    }

    [Fact]
    public async Task The_note_of_an_explanation_names_no_refused_agents_if_all_are_served()
    {
        // Each job has a processor to itself.
        var book = Write("book.csv", "duration\n" + string.Concat(Enumerable.Repeat("4\n", 51)));

        var result = await Subsim("explain", book, "--processors", "51");

        Assert.Contains("These are the 50 served agents of most worth.", result.Succeeded().Output);
    }

    private async Task<string> Page(string table)
    {
        (await Subsim("run", Write("book.csv", table), "--report", PathTo("page.html"))).Succeeded();
        return File.ReadAllText(PathTo("page.html"));
    }
}

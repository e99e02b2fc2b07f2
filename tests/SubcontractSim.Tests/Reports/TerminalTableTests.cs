using System.Text.RegularExpressions;
using Spectre.Console;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Terminal;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Storage.Folders;
using Table = SubcontractSim.Reports.Text.Table;

namespace SubcontractSim.Tests.Reports;

public class TerminalTableTests : Workspace
{
    [Fact]
    public async Task A_table_that_is_wider_than_the_screen_is_shown_in_parts()
    {
        var scenario = Repository.Scenario("rush-share.yaml");
        (await Subsim("study", scenario, "--set", "study.replications=2", "--out", PathTo("out"))).Succeeded();
        using var folder = StudyFolder.OpenExisting(PathTo("out"));
        using var store = folder.OpenStore();
        using var text = new StringWriter();
        var view = new TerminalView(CreateConsole(text, width: 40), CommandLineWording.Instance);

        view.Show(new StudyStory(new StudyResults(store)), "out");

        const string FirstHeader = @"^rush\.share +standard +exact$";
        const string SecondHeader = @"^rush\.share +first-come$";
        Assert.Matches($"(?ms){FirstHeader}.*{SecondHeader}", text.ToString().ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData(6, "bulk.duration.lognormal.mean")]
    [InlineData(12, "bulk.duration.lognormal.mean")]
    [InlineData(2, "a_type_whose_name_is_much_longer_than_most.share")]
    public void No_header_is_broken_inside_a_word_at_80_columns(int pathCount, string path)
    {
        string[] headers = [.. Enumerable.Repeat(path, pathCount), "standard", "first-come"];
        string[] row = [.. Enumerable.Repeat("0.5", pathCount), "1,391.4 ± 6.1", "1,310.0 ± 6.5"];
        var grids = TableGrids.Create(new Table(headers, pathCount, [row], Note: null), screenWidth: 80);

        var lines = grids.Fit().SelectMany(Render).Concat(grids.Legend).ToList();

        var text = string.Join('\n', lines);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
        Assert.All(path.Split('.'), word => Assert.InRange(Regex.Count(text, word), pathCount, int.MaxValue));
        Assert.Contains("first-come", text);
        Assert.Contains("1,391.4 ± 6.1", text);
    }

    private static string[] Render(Grid grid)
    {
        using var text = new StringWriter();
        CreateConsole(text, width: 80).Write(grid);
        return text.ToString().ReplaceLineEndings("\n").Split('\n');
    }

    private static IAnsiConsole CreateConsole(TextWriter text, int width)
    {
        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No };
        settings.Enrichment.UseDefaultEnrichers = false;
        var console = AnsiConsole.Create(settings);
        console.Profile.Width = width;
        return console;
    }
}

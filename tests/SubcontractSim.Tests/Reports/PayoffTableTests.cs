using System.Text.RegularExpressions;
using Spectre.Console;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Terminal;
using Table = SubcontractSim.Reports.Content.Table;

namespace SubcontractSim.Tests.Reports;

public class PayoffTableTests : Workspace
{
    private const string OneAgent = "agents: [{ name: A, duration: 8 }]\n";

    [Fact]
    public async Task A_thinned_table_is_a_whole_grid_through_the_best_point()
    {
        // The payoff is half the duration times the weight, so the best point is inside both axes.
        const string Study = """
            study:
              vary:
                agents.A.duration: [1, 2, 3, 4, 5, 90, 7, 8, 9, 10, 11]
                agents.A.weight: [1, 50, 3, 4, 5, 6, 7, 8, 9]
            """;

        var output = (await Piped(OneAgent + Study, "study", "-", "--out", PathTo("out"))).Succeeded().Output;

        var rows = Regex.Matches(output, @"(?m)^(\d+) +(\d+) +[\d,.]+\r?$");
        var durations = rows.Select(row => row.Groups[1].Value).Distinct().Count();
        var weights = rows.Select(row => row.Groups[2].Value).Distinct().Count();
        Assert.Equal(24, rows.Count);
        Assert.Equal(24, durations * weights);
        Assert.Matches(@"(?m)^90 +50 +2,250", output);
        Assert.Contains("These are 24 of the 99 points", output);
    }

    [Fact]
    public async Task The_table_is_written_for_booktabs()
    {
        const string Study = "study: { replications: 2, policies: [first-come], vary: { agents.A.weight: [1, 3] } }";

        (await Piped(OneAgent + Study, "study", "-", "--out", PathTo("out"))).Succeeded();

        const string Expected = """
            \begin{tabular}{lr}
            \toprule
            agents.A.weight & first-come \\
            \midrule
            1 & 4 $\pm$ 0 \\
            3 & 12 $\pm$ 0 \\
            \bottomrule
            \end{tabular}

            """;
        Assert.EndsWith(Expected.ReplaceLineEndings("\n"), File.ReadAllText(PathTo("out/payoff.tex")));
    }

    [Fact]
    public async Task A_thinned_LaTeX_table_says_so_in_print()
    {
        const string Study = "study: { vary: { agents.A.weight: { from: 1, to: 130, step: 1 } } }";

        (await Piped(OneAgent + Study, "study", "-", "--out", PathTo("out"))).Succeeded();

        var printed = File.ReadLines(PathTo("out/payoff.tex")).Where(line => !line.StartsWith('%'));
        var rows = Regex.Matches(string.Concat(printed), @"\\multicolumn\{2\}\{l\}\{\\footnotesize ([^}]*)\} \\\\");
        Assert.Equal(
            "These are 36 of the 130 points: a coarser grid through the best one. summary.csv has all.",
            string.Join(' ', rows.Select(row => row.Groups[1].Value))
        );
    }

    [Theory]
    [InlineData("payoff.tex", "mine", "sensitivity.csv")]
    [InlineData("sensitivity.csv", "mine", "payoff.tex")]
    [InlineData("sensitivity.csv", "point,policy,metric,n,mean,sd,ci_low,ci_high", "payoff.tex")]
    public async Task A_users_file_with_the_name_of_a_newer_table_is_kept(string name, string text, string written)
    {
        const string Study = "study: { vary: { agents.A.weight: [1, 3], agents.A.duration: [1, 2] } }";
        var path = Write($"out/{name}", text);

        var study = await Piped(OneAgent + Study, "study", "-", "--out", PathTo("out"), "--fresh");
        var report = await Subsim("report", PathTo("out"));

        Assert.Contains($"{name}, which subsim did not write", study.Succeeded().Error);
        Assert.Contains($"{name}, which subsim did not write", report.Succeeded().Error);
        Assert.DoesNotContain(name, report.Output);
        Assert.Equal(text, File.ReadAllText(path));
        Assert.True(File.Exists(PathTo($"out/{written}")));
    }

    [Theory]
    [InlineData("R&D_50% #1 $", @"R\&D\_50\% \#1 \$")]
    [InlineData(@"\input{x}^^5c", @"\textbackslash{}input\{x\}\textasciicircum{}\textasciicircum{}5c")]
    [InlineData("[1, -2]*", "{[}1, $-$2{]}{*}")]
    [InlineData("a--b 1e-7", "a-{}-b 1e-7")]
    public void Text_stays_text_in_LaTeX(string text, string latex) => Assert.Equal(latex, LatexTable.Escape(text));

    [Theory]
    [InlineData(6, "bulk.duration.lognormal.mean")]
    [InlineData(12, "bulk.duration.lognormal.mean")]
    [InlineData(2, "a_type_whose_name_is_much_longer_than_most.share")]
    public void No_header_is_broken_inside_a_word_at_80_columns(int pathCount, string path)
    {
        string[] headers = [.. Enumerable.Repeat(path, pathCount), "standard", "first-come"];
        string[] row = [.. Enumerable.Repeat("0.5", pathCount), "1,391.4 ± 6.1", "1,310.0 ± 6.5"];
        var grids = new TableGrids(new Table(headers, pathCount, [row], Note: null), screenWidth: 80);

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
        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text), Ansi = AnsiSupport.No };
        settings.Enrichment.UseDefaultEnrichers = false;
        var console = AnsiConsole.Create(settings);
        console.Profile.Width = 80;
        console.Write(grid);
        return text.ToString().ReplaceLineEndings("\n").Split('\n');
    }
}

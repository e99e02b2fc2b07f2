using System.Text.RegularExpressions;
using SubcontractSim.Reports.Data;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Tests.Reports;

public class PayoffTableTests : ReportWorkspace
{
    private const string OneAgent = "agents: [{ name: A, duration: 8 }]\n";

    [Fact]
    public async Task Two_axes_make_a_table_with_all_their_values()
    {
        // The payoff is half the duration times the weight, so the best point is inside both axes.
        const string Study = """
            study:
              vary:
                agents.A.duration: [1, 2, 3, 4, 5, 90, 7, 8, 9, 10, 11]
                agents.A.weight: [1, 50, 3, 4, 5, 6, 7, 8, 9]
            """;

        var output = (await Piped(OneAgent + Study, "study", "-", "--out", PathTo("out"))).Succeeded().Output;

        // A two-way table has a row for each duration, and a column for each weight.
        Assert.Equal(11, Regex.Count(output, @"(?m)^\d+( +(\* )?[\d,.]+){9}\r?$"));
        Assert.Matches(@"(?m)^90 .* \* 2,250", output);
    }

    [Fact]
    public async Task The_table_is_written_for_booktabs()
    {
        const string Study = "study: { replications: 2, policies: [first-come], vary: { agents.A.weight: [1, 3] } }";

        (await Piped(OneAgent + Study, "study", "-", "--out", PathTo("out"))).Succeeded();

        const string Expected = """
            \begin{tabular}{lr}
            \toprule
            A.weight & first-come \\
            \midrule
            1 & 4 $\pm$ 0 \\
            3 & {*} 12 $\pm$ 0 \\
            \bottomrule
            \multicolumn{2}{l}{\footnotesize {*} marks the answer.} \\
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
        var rows = Regex.Matches(string.Concat(printed), @"\\multicolumn\{2\}\{l\}\{\\footnotesize (.*?)\} \\\\");
        Assert.Equal(
            "{*} marks the answer. These are 36 of the 130 points. summary.csv has all.",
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
        Assert.DoesNotContain(name, report.Output + ReadPage());
        Assert.Equal(text, File.ReadAllText(path));
        Assert.True(File.Exists(PathTo($"out/{written}")));
    }

    [Theory]
    [InlineData("R&D_50% #1 $", @"R\&D\_50\% \#1 \$")]
    [InlineData(@"\input{x}^^5c", @"\textbackslash{}input\{x\}\textasciicircum{}\textasciicircum{}5c")]
    [InlineData("[1, -2]*", "{[}1, $-$2{]}{*}")]
    [InlineData("a--b 1e-7", "a-{}-b 1e-7")]
    public void Text_stays_text_in_LaTeX(string text, string latex) => Assert.Equal(latex, LatexTable.Escape(text));

    [Fact]
    public void A_LaTeX_table_that_is_wider_than_a_page_is_set_small_under_wrapped_headers()
    {
        string[] types = ["rush", "mid", "contract", "bulk"];
        string[] headers =
        [
            .. types.Select(type => $"{type}.share"),
            .. types.Select(type => $"{type} agents"),
            "exact",
        ];
        string[] row = ["0.25", "0.25", "0.25", "0.25", "8", "8", "7", "7", "331 ± 24"];

        var latex = LatexTable.Format(new Table(headers, TextColumns: 8, [row], Note: null), "Payoff");

        const string Headers = """
            \toprule
            rush. & mid. & contract. & bulk. & rush & mid & contract & bulk &  \\
            share & share & share & share & agents & agents & agents & agents & exact \\
            \midrule
            """;
        Assert.Contains(Headers.ReplaceLineEndings("\n"), latex);
        Assert.Contains(@"7 & 331$\pm$24 \\", latex);
        Assert.Contains(@"\begingroup\footnotesize", latex);
        Assert.EndsWith("\\endgroup\n", latex);
    }

    // A digit is 5 points wide, 4.25 in footnotesize and 3.99 in scriptsize. A column adds 12 points, or 5 if small.
    [Theory]
    [InlineData(6, 9, @"\begin{tabular}")] // 6 × 57 = 342 of the line's 345 points.
    [InlineData(7, 8, @"\begingroup\footnotesize")] // 7 × 52 = 364, and 7 × 39 = 273.
    [InlineData(9, 8, @"\begingroup\scriptsize")] // 9 × 39 = 351, and 9 × 36.9 = 332.
    public void A_LaTeX_table_has_the_largest_size_that_fits_the_line(int columns, int digits, string start)
    {
        var row = Enumerable.Repeat(new string('1', digits), columns).ToList();

        var latex = LatexTable.Format(new Table(row, TextColumns: 0, [row], Note: null), "Payoff");

        Assert.StartsWith(start, latex.Split('\n').First(line => !line.StartsWith('%')));
    }
}

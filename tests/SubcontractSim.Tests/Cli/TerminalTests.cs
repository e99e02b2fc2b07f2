using System.Text;
using System.Text.Json.Nodes;
using Spectre.Console;
using SubcontractSim.Cli;

namespace SubcontractSim.Tests.Cli;

public class TerminalTests : Workspace
{
    [Theory]
    [InlineData(true, true, AnsiSupport.Detect)]
    [InlineData(true, false, AnsiSupport.Yes)]
    [InlineData(false, true, AnsiSupport.No)]
    public void A_Windows_screen_is_asked_for_escapes(bool isStyled, bool isWindows, AnsiSupport expected) =>
        Assert.Equal(expected, Terminal.ChooseEscapes(isStyled, isWindows));

    [Fact]
    public async Task NO_COLOR_turns_off_the_styles_on_a_screen()
    {
        var table = Write("orders.csv", "duration,weight\n4,1\n8,2\n");

        var styled = await ShowOnScreenAsync(table, noColor: null);
        var plain = await ShowOnScreenAsync(table, noColor: "1");

        Assert.Contains('\e', styled);
        Assert.DoesNotContain('\e', plain);
        Assert.NotEmpty(plain);
    }

    [LinuxFact]
    [Trait("Category", "Slow")]
    public async Task Ctrl_C_in_a_search_gives_the_best_schedule_so_far()
    {
        // Weights equal to the durations make the search use its whole limit, which takes seconds.
        var random = new Random(1);
        var sizes = Enumerable.Range(0, 10_000).Select(_ => random.Next(1_000_000, 100_000_000));
        Write("hard.csv", "duration,weight\n" + string.Concat(sizes.Select(size => $"{size}e-6,{size}e-6\n")));

        // script gives the command a terminal, and the key is pressed when the progress bar appears on it.
        const string PressKey = "until grep -qs Searching screen || [ -s run.json ]; do sleep 0.1; done; printf '\\3'";
        const string Run = "exec dotnet '$0' run hard.csv --policy exact --format json > run.json";
        var result = await ShellAsync($"({PressKey}) | TERM=xterm script -qefc \"{Run}\" screen");

        Assert.Equal(130, result.ExitCode);
        var json = JsonNode.Parse(File.ReadAllText(PathTo("run.json")))!;
        Assert.NotEqual("optimal", (string?)json["status"]);
        Assert.True((double)json["payoff"]! > 0);
    }

    private static async Task<string> ShowOnScreenAsync(string table, string? noColor)
    {
        var original = Environment.GetEnvironmentVariable("NO_COLOR");
        Environment.SetEnvironmentVariable("NO_COLOR", noColor);
        try
        {
            using var output = new MemoryStream();
            var terminal = new Terminal(Stream.Null, output, TextWriter.Null, outputIsScreen: true);
            await SubcontractSim.Cli.Subsim.RunAsync(["run", table], terminal);
            return Encoding.UTF8.GetString(output.ToArray());
        }
        finally
        {
            Environment.SetEnvironmentVariable("NO_COLOR", original);
        }
    }
}

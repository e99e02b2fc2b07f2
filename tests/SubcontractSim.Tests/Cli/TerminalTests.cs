using System.Text;
using System.Text.Json.Nodes;
using SubcontractSim.Cli;

namespace SubcontractSim.Tests.Cli;

public class TerminalTests : Workspace
{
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

    [UnixFact]
    [Trait("Category", "Slow")]
    public async Task Ctrl_C_in_a_search_gives_the_best_schedule_so_far()
    {
        Write(
            "s.yaml",
            """
            processors: 7
            population:
              size: 300
              types:
                all:
                  share: rest
                  duration: { uniform: { min: 50, max: 100 } }
                  weight: { uniform: { min: 1, max: 2 } }
            """
        );
        var run = Start("run", "s.yaml", "--policy", "exact", "--format", "json");
        await run.WaitForErrorTextAsync("Searching");

        run.Signal("INT");
        var result = await run.EndAsync();

        Assert.Equal(130, result.ExitCode);
        var json = JsonNode.Parse(result.Output)!;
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

using System.Text.RegularExpressions;
using SubcontractSim.Cluster;

namespace SubcontractSim.Tests.Docs;

/// <summary>Runs the manual's examples in a folder that has a copy of scenarios/.</summary>
public class ExampleTests : Workspace
{
    private const string FromSource = "dotnet run --project src/SubcontractSim.Cli --";

    public ExampleTests()
    {
        foreach (var path in Directory.GetFiles(Repository.Scenario("")))
        {
            Write($"scenarios/{Path.GetFileName(path)}", File.ReadAllText(path));
        }
    }

    [UnixFact]
    public async Task The_commands_print_what_the_pages_show()
    {
        var steps = Manual.Pages.SelectMany(Manual.Transcript).ToList();
        Assert.NotEmpty(steps);

        foreach (var (command, shown) in steps)
        {
            // Progress lines depend on the machine's speed, so the error stream counts only after a failure.
            var result = await ShellAsync(command.Replace(FromSource, "subsim", StringComparison.Ordinal));
            var printed = result.Output + (result.ExitCode == 0 ? "" : result.Error);
            var pattern = string.Join(".*", shown.Split('…').Select(Regex.Escape));

            Assert.True(Regex.IsMatch(printed, $@"(?s)\A{pattern}\z"), $"$ {command}\n{printed}");
        }

        // The commands have also made these files.
        var credentials = Credentials.Load(At("ca.pem"), At("node.pem"), At("node.key"));
        Assert.Equal("CN=subsim-ca", credentials.Own.Issuer);
        Assert.Equal(
            Manual.Text("docs/rush-share.svg"),
            File.ReadAllText(At("results/rush-share/charts/payoff.svg")).ReplaceLineEndings("\n")
        );
    }

    [Fact]
    public async Task Each_yaml_example_is_a_valid_scenario_or_a_part_of_a_shipped_one()
    {
        var shipped = string.Concat(Directory.GetFiles(At("scenarios")).Select(File.ReadAllText));
        var examples = Manual.Pages.SelectMany(page => Manual.Blocks(page, "yaml")).ToList();
        Assert.NotEmpty(examples);

        foreach (var example in examples.Where(example => !shipped.Contains(example, StringComparison.Ordinal)))
        {
            Assert.Contains("is valid", (await Subsim("validate", Write("example.yaml", example))).Succeeded().Output);
        }
    }
}

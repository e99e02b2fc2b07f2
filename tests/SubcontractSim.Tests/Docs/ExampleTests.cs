using System.Text.RegularExpressions;
using SubcontractSim.Cluster;

namespace SubcontractSim.Tests.Docs;

/// <summary>Runs the manual's examples in a folder that has a copy of scenarios/.</summary>
public class ExampleTests : Workspace
{
    private const string FromSource = "dotnet run --project src/SubcontractSim.Cli --";
    private const string PythonGuide = "docs/own-policy.md";

    public ExampleTests()
    {
        foreach (var path in Directory.GetFiles(Repository.Scenario("")))
        {
            Write($"scenarios/{Path.GetFileName(path)}", File.ReadAllText(path));
        }

        foreach (var path in Directory.GetFiles(Path.Combine(Repository.Root, "docs", "examples")))
        {
            Write($"docs/examples/{Path.GetFileName(path)}", File.ReadAllText(path));
        }
    }

    [UnixFact]
    [Trait("Category", "Slow")]
    public async Task The_commands_print_what_the_pages_show()
    {
        await AssertCommandsPrintWhatIsShownAsync(Manual.Pages.Where(page => page != PythonGuide));

        // The commands have also made these files.
        var credentials = Credentials.Load(PathTo("ca.pem"), PathTo("node.pem"), PathTo("node.key"));
        Assert.Equal("CN=subsim-ca", credentials.Own.Issuer);
        var chart = File.ReadAllText(PathTo("results/rush-share/charts/payoff.svg"));
        Assert.Equal(Manual.Text("docs/rush-share.svg"), chart.ReplaceLineEndings("\n"));
        var map = File.ReadAllText(PathTo("results/three-types/charts/mix-map.svg"));
        Assert.Equal(Manual.Text("docs/three-types.svg"), map.ReplaceLineEndings("\n"));
        var decisions = File.ReadAllText(PathTo("results/decisions/charts/decisions.svg"));
        Assert.Equal(Manual.Text("docs/decisions.svg"), decisions.ReplaceLineEndings("\n"));
    }

    [PythonFact]
    [Trait("Category", "Slow")]
    public async Task The_commands_of_the_guide_to_an_own_policy_print_what_it_shows()
    {
        await AssertCommandsPrintWhatIsShownAsync([PythonGuide]);
    }

    [Fact]
    public async Task Each_yaml_example_is_a_valid_scenario_or_a_part_of_a_shipped_one()
    {
        var shipped = string.Concat(Directory.GetFiles(PathTo("scenarios")).Select(File.ReadAllText));
        var examples = Manual.Pages.SelectMany(page => Manual.CodeBlocks(page, "yaml")).ToList();
        Assert.NotEmpty(examples);

        var notShipped = examples.Where(example => !shipped.Contains(example, StringComparison.Ordinal));
        foreach (var example in notShipped)
        {
            var result = await Subsim("validate", Write("example.yaml", example));
            Assert.Contains("is valid", result.Succeeded().Output);
        }
    }

    private async Task AssertCommandsPrintWhatIsShownAsync(IEnumerable<string> pages)
    {
        var examples = pages.SelectMany(Manual.ConsoleExamples).ToList();
        Assert.NotEmpty(examples);

        foreach (var example in examples)
        {
            var command = example.Command.Replace(FromSource, "subsim", StringComparison.Ordinal);
            var result = await ShellAsync(command);

            // Progress lines depend on the machine's speed, so the error stream counts only after a failure.
            var printed = result.ExitCode == 0 ? result.Output : result.Output + result.Error;
            Assert.True(MatchesWithEllipses(printed, example.Output), $"$ {example.Command}\n{printed}");
        }
    }

    /// <summary>Whether the texts are equal, when each ellipsis in the shown one stands for any text.</summary>
    private static bool MatchesWithEllipses(string printed, string shown)
    {
        var literalParts = shown.Split('…').Select(Regex.Escape);
        var pattern = string.Join(".*", literalParts);
        return Regex.IsMatch(printed, $@"\A{pattern}\z", RegexOptions.Singleline);
    }
}

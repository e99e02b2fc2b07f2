using System.Text.RegularExpressions;
using SubcontractSim.Cli;
using SubcontractSim.Market;
using SubcontractSim.Reports.Explanations;
using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Docs;

/// <summary>Keeps the manual's names and links true to the code.</summary>
public class ReferenceTests
{
    [Fact]
    public void The_manual_has_every_flag_and_no_other()
    {
        var root = Subsim.CreateRootCommand(new Terminal(Stream.Null, Stream.Null, TextWriter.Null));
        var flags = root.Subcommands.SelectMany(command => command.Options).Select(flag => flag.Name);

        var text = Manual.Text("docs/commands.md") + Manual.Text("docs/tables.md") + Manual.Text("docs/cluster.md");
        var documented = Regex.Matches(text, "`(?<flag>--[a-z-]+)").Select(match => match.Groups["flag"].Value);

        Assert.Equal(flags.Distinct().Order(), documented.Distinct().Order());
    }

    [Fact]
    public void Every_key_policy_distribution_field_and_metric_is_on_its_page()
    {
        var study = PipedInput.Open("agents: [{ duration: 1, type: TYPE }]\npricing: pivotal").ReadStudy();

        AssertNamed("scenarios", [.. ScenarioReader.Shape.Names, .. AgentKeys.DrawnType.Names]);
        AssertNamed("scenarios", Distribution.Kinds(AmountShape.Positive).Names);
        AssertNamed("algorithms", BuiltInPolicies.All.Select(policy => policy.Name));
        AssertNamed("studies", [.. StudyReader.Key.Shape.As<MapShape>()!.Names, .. Metric.NamesForStudy(study)]);
        AssertNamed("commands", RunFigures.All.Where(IsInOutput).Select(figure => figure.Name));
        AssertNamed("commands", ExplanationFigures.Added.Select(figure => figure.Name));
        AssertNamed("commands", ExplanationFigures.OfMarket.Select(column => column.Name));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = Manual.Pages.SelectMany(Manual.LocalLinks).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.FullPath)));
        Assert.All(links.Where(link => link.Anchor.Length > 0), AssertHeadingExists);
    }

    private static bool IsInOutput(Figure figure) => (figure.Places & (Places.Output | Places.EveryOutput)) != 0;

    private static void AssertHeadingExists(Manual.Link link)
    {
        // A hyphen in an anchor stands for a space or a hyphen in the heading, and drops a comma before it.
        var title = link.Anchor.Replace("-", ",?.", StringComparison.Ordinal);
        var heading = new Regex($"^#+ {title}$", RegexOptions.Multiline | RegexOptions.IgnoreCase);
        Assert.Matches(heading, File.ReadAllText(link.FullPath));
    }

    /// <summary>Asserts that a page has each name in backticks or double quotes.</summary>
    private static void AssertNamed(string page, IEnumerable<string> names)
    {
        var text = Manual.Text($"docs/{page}.md");
        Assert.All(names, name => Assert.Matches($"[`\"]{Regex.Escape(name)}[`\"]", text));
    }
}

using System.Text.RegularExpressions;
using SubcontractSim.Cli;
using SubcontractSim.Reports.Data;
using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Metrics;
using SubcontractSim.Tests.Scenarios;

namespace SubcontractSim.Tests.Docs;

/// <summary>Keeps the manual's names and links true to the code.</summary>
public class ReferenceTests
{
    [Fact]
    public void The_manual_has_every_flag_and_no_other()
    {
        var commands = Subsim.CreateRootCommand(new Terminal(Stream.Null, Stream.Null, TextWriter.Null)).Subcommands;
        var text = string.Concat(
            ((string[])["commands", "tables", "cluster"]).Select(page => Manual.Text($"docs/{page}.md"))
        );

        Assert.Equal(
            commands.SelectMany(command => command.Options).Select(flag => flag.Name).Distinct().Order(),
            Regex.Matches(text, "`(--[a-z-]+)").Select(flag => flag.Groups[1].Value).Distinct().Order()
        );
    }

    [Fact]
    public void Every_key_policy_distribution_field_and_metric_is_on_its_page()
    {
        var study = PipedInput.Open("agents: [{ duration: 1, type: TYPE }]\npolicy: exact").ReadStudy();

        AssertNamed("scenarios", [.. ScenarioReader.Keys, .. PopulationReader.TypeKeys, .. Distribution.Kinds.Keys]);
        AssertNamed("algorithms", Policy.All.Select(policy => policy.Name));
        AssertNamed("studies", [.. StudyReader.Keys, .. Metric.For(study).Select(metric => metric.Name)]);
        AssertNamed("commands", RunColumns.OfCompared([]).Select(column => column.Name));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links =
            from page in Manual.Pages
            from link in Regex.Matches(Manual.Text(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)")
            let target = link.Groups[1].Length == 0 ? page : Path.Combine(page, "..", link.Groups[1].Value)
            select (Path: Path.GetFullPath(Manual.PathOf(target)), Anchor: link.Groups[2].Value);

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.Path)));
        Assert.All(links.Where(link => link.Anchor.Length > 0), link =>
            Assert.Matches($"(?mi)^#+ {link.Anchor.Replace('-', '.')}$", File.ReadAllText(link.Path))
        );
    }

    private static void AssertNamed(string page, IEnumerable<string> names) =>
        Assert.All(names, name => Assert.Matches($"[`\"]{Regex.Escape(name)}[`\"]", Manual.Text($"docs/{page}.md")));
}

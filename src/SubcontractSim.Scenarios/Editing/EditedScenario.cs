using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>A valid scenario after some changes.</summary>
/// <param name="Settings">What makes this scenario of the file on disk.</param>
/// <param name="Groups">The controls that apply, with their present values.</param>
/// <param name="Notices">What the changes gave cause to say.</param>
public sealed record EditedScenario(
    Scenario Scenario,
    IReadOnlyList<Setting> Settings,
    IReadOnlyList<ControlGroup> Groups,
    IReadOnlyList<string> Notices
)
{
    /// <summary>A file that needs no settings. It keeps the scenario's name, whatever it is saved as.</summary>
    public string Yaml =>
        YamlWriter.Document(Root.With("name", new ScalarNode(Root.At, Scenario.Name, IsQuoted: true)));

    internal MapNode Root { get; init; } = null!;
}

using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>A valid scenario after some changes.</summary>
public sealed class EditedScenario
{
    private readonly MapNode _root;

    internal EditedScenario(MapNode root) => _root = root;

    public required Scenario Scenario { get; init; }

    /// <summary>The settings that turn the file on disk into this scenario.</summary>
    public required IReadOnlyList<Setting> Settings { get; init; }

    /// <summary>Every control with its present value, whether it applies or not.</summary>
    public required IReadOnlyList<ControlGroup> Groups { get; init; }

    /// <summary>The notices that the unchanged scenario does not have.</summary>
    public required IReadOnlyList<string> Notices { get; init; }

    /// <summary>
    /// The scenario as a file, with the settings applied. It states the name, so saving does not rename the scenario.
    /// </summary>
    public string Yaml =>
        YamlWriter.Document(_root.With("name", new ScalarNode(_root.At, Scenario.Name, IsQuoted: true)));
}

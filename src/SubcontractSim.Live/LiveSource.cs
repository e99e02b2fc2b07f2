using SubcontractSim.Input;
using SubcontractSim.Reports;
using SubcontractSim.Scenarios;
using SubcontractSim.Scenarios.Editing;

namespace SubcontractSim.Live;

/// <summary>The scenario that is served, and how the front end would run it.</summary>
public sealed class LiveSource
{
    private readonly string _path;
    private readonly bool _hasTables;

    /// <param name="path">The file, as a command would name it.</param>
    /// <exception cref="InputException">The scenario is too large to be shown live.</exception>
    public LiveSource(string path, ScenarioFile file, Scenario scenario, IFrontEndWording wording)
    {
        if (LiveLimits.FindExcess(scenario) is { } excess)
        {
            throw new InputException(new Location(path), excess);
        }

        _path = path;
        _hasTables = file.Tables.Paths.Any();
        Wording = new PageWording(wording);
        Editor = new ScenarioEditor(file, scenario, LiveLimits.FindExcess)
        {
            SizeLimits = new(LiveLimits.Agents, LiveLimits.Bids),
        };
    }

    /// <summary>What comes before each command, if the scenario has to be piped into it.</summary>
    public string CommandPrefix { get; init; } = "";

    internal IFrontEndWording Wording { get; }

    internal ScenarioEditor Editor { get; }

    internal string DownloadName => _path == "-" ? "live.yaml" : $"{Path.GetFileNameWithoutExtension(_path)}-live.yaml";

    internal string RunCommand(EditedScenario edited, int replication) =>
        CommandPrefix + Wording.RunCommand(_path, edited.Settings, replication, edited.Scenario.Policy.Name);

    internal string Download(EditedScenario edited, int replication)
    {
        var draw = edited.Scenario.IsDrawn ? $"# The live page showed replication {replication} of this.\n" : "";
        var tables = _hasTables ? "# Keep this beside the file that it came from, so that its tables are found.\n" : "";
        return draw + tables + edited.Yaml;
    }
}

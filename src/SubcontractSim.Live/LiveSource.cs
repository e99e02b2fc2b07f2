using SubcontractSim.Input;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Scenarios.Editing;

namespace SubcontractSim.Live;

/// <summary>The scenario that is served, and the commands that would reproduce its results.</summary>
public sealed class LiveSource
{
    private readonly string _path;
    private readonly string[] _tables;

    /// <param name="path">The file, as a command would name it.</param>
    /// <exception cref="InputException">The scenario is too large to be shown live.</exception>
    public LiveSource(string path, ScenarioFile file, Scenario scenario, IFrontEndWording wording)
    {
        if (LiveLimits.FindExcess(scenario) is { } excess)
        {
            throw new InputException(new Location(path), excess);
        }

        _path = path;
        _tables = [.. file.Tables.Contents.Keys];
        Wording = new PageWording(wording);
        Editor = new ScenarioEditor(file, scenario, LiveLimits.FindExcess)
        {
            SizeLimits = new(LiveLimits.Agents, LiveLimits.Bids),
        };
    }

    /// <summary>Text to put before each command when the scenario has to be piped into the command.</summary>
    public string CommandPrefix { get; init; } = "";

    internal IFrontEndWording Wording { get; }

    internal ScenarioEditor Editor { get; }

    internal string DownloadName => _path == "-" ? "live.yaml" : $"{Path.GetFileNameWithoutExtension(_path)}-live.yaml";

    internal string RunCommand(EditedScenario edited, int replication) =>
        CommandPrefix + Wording.RunCommand(_path, edited.Settings, replication, edited.Scenario.Policy.Name);

    internal string Download(EditedScenario edited, int replication) =>
        $"# {DownloadNote(edited, replication)}\n{edited.Yaml}";

    /// <summary>
    /// A line that says how to reproduce the result from the downloaded scenario. The download itself holds neither the
    /// tables nor the number of the draw.
    /// </summary>
    internal string DownloadNote(EditedScenario edited, int replication)
    {
        var tables =
            _tables.Length > 0
                ? $"The download does not hold {string.Join(" or ", _tables)}, so save it in the folder of {_path}. "
                : "";
        var draw = edited.Scenario.IsDrawn ? $"A scenario file names no draw, and this is draw {replication}. " : "";
        var command = Wording.RunCommand(DownloadName, settings: [], replication, edited.Scenario.Policy.Name);
        return Printable.Escape($"{tables}{draw}To get this result from the download, run: {command}");
    }
}

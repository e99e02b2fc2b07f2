using SubcontractSim.Input;
using SubcontractSim.Reports;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Live;

/// <summary>
/// Words advice for the live page. The advice names a control if one applies, and otherwise says what to add to the
/// command that the page shows.
/// </summary>
/// <remarks>The page uses each remedy as the subject of a sentence, so the text starts with a capital.</remarks>
internal sealed class PageWording(IFrontEndWording commands) : IFrontEndWording
{
    public string Word(Remedy remedy) =>
        remedy == Remedy.ExactPolicy ? "Setting Policy to exact" : $"The command below, with {commands.Word(remedy)},";

    public string StudyCommand(string file, IEnumerable<Setting> settings) => commands.StudyCommand(file, settings);

    public string RunCommand(string file, IEnumerable<Setting> settings, int replication, string policy) =>
        commands.RunCommand(file, settings, replication, policy);
}

using SubcontractSim.Input;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Reports;

/// <summary>The words of a report that depend on the front end, such as the command line's flags.</summary>
public interface IFrontEndWording
{
    string Word(Remedy remedy);

    /// <summary>The command that plays a scenario file's study.</summary>
    string StudyCommand(string file, IEnumerable<Setting> settings);

    /// <summary>The command that plays one policy on one replication of a scenario file.</summary>
    string RunCommand(string file, IEnumerable<Setting> settings, int replication, string policy);
}

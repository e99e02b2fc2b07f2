using SubcontractSim.Cluster;
using SubcontractSim.External;
using SubcontractSim.Input;
using SubcontractSim.Reports;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli.Flags;

/// <summary>Gives reports their flags, and their commands as a user would type them into this system's shell.</summary>
/// <param name="externals">The command of each external policy, by its name.</param>
/// <param name="timeout">The time that those have for an answer, if it is known.</param>
internal sealed class CommandLineWording(IReadOnlyDictionary<string, string> externals, TimeSpan? timeout = null)
    : IFrontEndWording
{
    public static CommandLineWording Instance { get; } = For([]);

    public static CommandLineWording For(IReadOnlyList<ExternalPolicy> policies) =>
        new(
            policies.ToDictionary(policy => policy.Name, policy => policy.Command),
            policies.Count > 0 ? policies[0].Timeout : null
        );

    public static CommandLineWording For(Manifest study) =>
        new(study.Programs?.ToDictionary(program => program.Key, program => program.Value.Command) ?? []);

    public static string Command(string verb, string file, IEnumerable<Setting> settings)
    {
        var setFlags = settings.Select(setting => $"--set {ShellWords.Quote(setting.ToString())}");
        return string.Join(' ', ["subsim", verb, ShellWords.Quote(file), .. setFlags]);
    }

    public string Word(Remedy remedy) => RemedyWording.Word(remedy);

    public string StudyCommand(string file, IEnumerable<Setting> settings) =>
        Command("study", file, settings) + ExternalFlagsFor([.. externals.Keys]);

    public string RunCommand(string file, IEnumerable<Setting> settings, int replication, string policy)
    {
        // The --policy flag would override a setting of the policy.
        var others = settings.Where(setting => !setting.Path.Equals("policy", StringComparison.OrdinalIgnoreCase));
        var externalFlags = ExternalFlagsFor(IsExternal(policy) ? [policy] : []);
        return $"{Command("run", file, others)} --replication {replication} --policy {policy}{externalFlags}";
    }

    public string WorkerCommand(Endpoint coordinator) =>
        $"subsim worker --join {coordinator}{ExternalFlagsFor([.. externals.Keys])}";

    public bool IsExternal(string policy) => externals.ContainsKey(policy);

    /// <returns>The flags, each with a space before it.</returns>
    private string ExternalFlagsFor(IReadOnlyList<string> policies)
    {
        var assignments = policies.Select(name => ShellWords.Quote($"{name}={externals[name]}"));
        var flags = string.Concat(assignments.Select(assignment => $" --external {assignment}"));
        if (policies.Count == 0 || timeout is null || timeout == ExternalPolicy.DefaultTimeout)
        {
            return flags;
        }

        return FormattableString.Invariant($"{flags} --external-timeout {timeout.Value.TotalSeconds}");
    }
}

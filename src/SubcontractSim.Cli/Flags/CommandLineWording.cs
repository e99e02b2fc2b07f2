using SubcontractSim.Cluster;
using SubcontractSim.Input;
using SubcontractSim.Market.External;
using SubcontractSim.Reports;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cli.Flags;

/// <summary>Gives reports their flags, and their commands as a user would type them into a POSIX shell.</summary>
/// <param name="externals">The command of each external policy, by its name.</param>
/// <param name="timeout">The time that those have for an answer, if it is known.</param>
internal sealed class CommandLineWording(IReadOnlyDictionary<string, string> externals, TimeSpan? timeout = null)
    : IFrontEndWording
{
    private const string SafePunctuation = "-_./=:%+";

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
        var setFlags = settings.Select(setting => $"--set {Quote(setting.ToString())}");
        return string.Join(' ', ["subsim", verb, Quote(file), .. setFlags]);
    }

    public string Word(Remedy remedy) => RemedyWording.Word(remedy);

    public string StudyCommand(string file, IEnumerable<Setting> settings) =>
        Command("study", file, settings) + ExternalFlagsFor([.. externals.Keys]);

    public string RunCommand(string file, IEnumerable<Setting> settings, int replication, string policy) =>
        $"{Command("run", file, settings)} --replication {replication} --policy {policy}"
        + ExternalFlagsFor(IsExternal(policy) ? [policy] : []);

    public string WorkerCommand(Endpoint coordinator) =>
        $"subsim worker --join {coordinator}{ExternalFlagsFor([.. externals.Keys])}";

    public bool IsExternal(string policy) => externals.ContainsKey(policy);

    /// <returns>The flags, each with a space before it.</returns>
    private string ExternalFlagsFor(IReadOnlyList<string> policies)
    {
        var flags = string.Concat(policies.Select(name => $" --external {Quote($"{name}={externals[name]}")}"));
        if (policies.Count == 0 || timeout is null || timeout == ExternalPolicy.DefaultTimeout)
        {
            return flags;
        }

        return FormattableString.Invariant($"{flags} --external-timeout {timeout.Value.TotalSeconds}");
    }

    private static string Quote(string word)
    {
        if (word.All(letter => char.IsLetterOrDigit(letter) || SafePunctuation.Contains(letter)))
        {
            return word;
        }

        // Single quotes allow no escapes. So each apostrophe closes them, is escaped, and opens them again.
        var escaped = word.Replace("'", @"'\''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }
}

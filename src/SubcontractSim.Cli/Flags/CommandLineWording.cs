using SubcontractSim.Input;
using SubcontractSim.Reports;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Cli.Flags;

/// <summary>Gives reports their flags, and their commands as a user would type them into a POSIX shell.</summary>
internal sealed class CommandLineWording : IFrontEndWording
{
    private const string SafePunctuation = "-_./=:%+";

    public static CommandLineWording Instance { get; } = new();

    public static string Command(string verb, string file, IEnumerable<Setting> settings)
    {
        var setFlags = settings.Select(setting => $"--set {Quote(setting.ToString())}");
        return string.Join(' ', ["subsim", verb, Quote(file), .. setFlags]);
    }

    public string Word(Remedy remedy) => RemedyWording.Word(remedy);

    public string StudyCommand(string file, IEnumerable<Setting> settings) => Command("study", file, settings);

    public string RunCommand(string file, IEnumerable<Setting> settings, int replication, string policy) =>
        $"{Command("run", file, settings)} --replication {replication} --policy {policy}";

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

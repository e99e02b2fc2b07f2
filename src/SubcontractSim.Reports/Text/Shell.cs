using SubcontractSim.Scenarios;

namespace SubcontractSim.Reports.Text;

/// <summary>Commands as a user would type them into a POSIX shell.</summary>
public static class Shell
{
    public static string Command(string verb, string file, IEnumerable<Setting> settings) =>
        string.Join(' ', ["subsim", verb, Quote(file), .. settings.Select(setting => $"--set {Quote($"{setting}")}")]);

    public static string Quote(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || "-_./=:%+".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}

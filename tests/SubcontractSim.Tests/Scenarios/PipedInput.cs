using System.Text;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Scenarios;
using SubcontractSim.Input;

namespace SubcontractSim.Tests.Scenarios;

/// <summary>Reads text as if it were piped in.</summary>
internal static class PipedInput
{
    public static ScenarioFile Open(string text, params string[] settings) =>
        Open(Encoding.UTF8.GetBytes(text), settings);

    public static ScenarioFile Open(byte[] bytes, params string[] settings) =>
        ScenarioFile.Open(
            "-",
            [.. settings.Select(setting => setting.Split('=', 2)).Select(parts => new Setting(parts[0], parts[1]) { GivenBy = "--set" })],
            new MemoryStream(bytes)
        );

    public static Agent[] Agents(string text, params string[] settings) =>
        Open(text, settings).ReadScenario().Agents(1);

    public static string Error(string text, params string[] settings) =>
        string.Join('\n', Assert.Throws<InputException>(() => Open(text, settings).ReadStudy()).Problems.Select(RemedyWording.ForCommandLine))
            .Replace("standard input", "file", StringComparison.Ordinal);

    /// <summary>A population of one type, with these keys.</summary>
    public static string OneType(string keys, int size = 1) =>
        $"population: {{ size: {size}, types: {{ a: {{ {keys} }} }} }}\n";
}

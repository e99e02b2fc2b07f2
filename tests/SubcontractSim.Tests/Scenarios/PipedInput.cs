using System.Text;
using SubcontractSim.Cli.Flags;
using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Tests.Scenarios;

/// <summary>Reads text as if it were piped in.</summary>
internal static class PipedInput
{
    public static ScenarioFile Open(string text, params string[] settings) =>
        Open(Encoding.UTF8.GetBytes(text), settings);

    /// <param name="settings">Each is written PATH=VALUE.</param>
    public static ScenarioFile Open(byte[] bytes, params string[] settings) =>
        ScenarioFile.Open("-", [.. settings.Select(ParseSetting)], new MemoryStream(bytes));

    public static Agent[] Agents(string text, params string[] settings) =>
        Open(text, settings).ReadScenario().Agents(1);

    /// <summary>The errors that the text must give, one a line, with "file" as its name.</summary>
    public static string Error(string text, params string[] settings)
    {
        var error = Assert.Throws<InputException>(() => Open(text, settings).ReadStudy());
        var lines = error.Problems.Select(RemedyWording.ForCommandLine);
        return string.Join('\n', lines).Replace("standard input", "file", StringComparison.Ordinal);
    }

    /// <summary>A population of one type, with these keys.</summary>
    public static string OneType(string keys, int size = 1) =>
        $"population: {{ size: {size}, types: {{ a: {{ {keys} }} }} }}\n";

    private static Setting ParseSetting(string setting)
    {
        var parts = setting.Split('=', 2);
        return new Setting(Path: parts[0], Value: parts[1]) { GivenBy = "--set" };
    }
}

namespace SubcontractSim.Tests.Snapshots;

/// <summary>
/// The whole terminal output of each shipped scenario. To accept a change of wording, read its diff, and let the
/// .received.txt file replace the .verified.txt one.
/// </summary>
public class TerminalSnapshots : Workspace
{
    private const int ScreenLines = 40;
    private const int ScreenColumns = 100;

    public static TheoryData<string> Scenarios => [.. ShippedFiles.Select(NameOf)];

    public static TheoryData<string> Studies =>
        [.. ShippedFiles.Where(path => File.ReadLines(path).Contains("study:")).Select(NameOf)];

    private static string[] ShippedFiles => Directory.GetFiles(Repository.Scenario(""), "*.yaml");

    [Theory]
    [MemberData(nameof(Scenarios))]
    public async Task Run(string name)
    {
        var result = await Subsim("run", Repository.Scenario($"{name}.yaml"));

        await Verify(WithShortPaths(result.Succeeded().Output)).UseFileName($"run-{name}");
    }

    [Theory]
    [Trait("Category", "Slow")]
    [MemberData(nameof(Studies))]
    public async Task Study(string name)
    {
        var output = await StudyOnOneScreenAsync(Repository.Scenario($"{name}.yaml"));

        await Verify(output).UseFileName($"study-{name}");
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Study_of_two_axes()
    {
        var output = await StudyOnOneScreenAsync(Repository.TestFile("findings/two-axes.yaml"));

        await Verify(output).UseFileName("study-two-axes");
    }

    private static string NameOf(string path) => Path.GetFileNameWithoutExtension(path);

    private async Task<string> StudyOnOneScreenAsync(string path)
    {
        var result = await Subsim("study", path, "--out", PathTo("out"));
        var output = WithShortPaths(result.Succeeded().Output);
        var lines = output.TrimEnd().Split('\n').Sum(line => 1 + (line.Length / ScreenColumns));
        Assert.InRange(lines, 1, ScreenLines);
        return output;
    }

    private string WithShortPaths(string output) =>
        output
            .Replace(Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
            .Replace(Repository.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
            .ReplaceLineEndings("\n");
}

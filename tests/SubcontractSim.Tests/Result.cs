using System.Text.Json.Nodes;

namespace SubcontractSim.Tests;

/// <summary>A finished command's exit code, and what it wrote to its streams.</summary>
public sealed record Result(int ExitCode, string Output, string Error)
{
    /// <summary>The output as JSON. Reading it asserts that the command succeeded.</summary>
    public JsonNode Json => JsonNode.Parse(Succeeded().Output)!;

    /// <summary>Asserts that the exit code is 0.</summary>
    public Result Succeeded()
    {
        AssertExitCode(0);
        return this;
    }

    /// <summary>Asserts exit code 2, no output, and an error that contains each fragment.</summary>
    public void AssertInputError(params string[] fragments)
    {
        AssertExitCode(2);
        Assert.Empty(Output);
        Assert.All(fragments, fragment => Assert.Contains(fragment, Error));
    }

    private void AssertExitCode(int expected) => Assert.True(ExitCode == expected, $"Exit code {ExitCode}: {Error}");
}

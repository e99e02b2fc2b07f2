namespace SubcontractSim.Tests;

/// <summary>A test that needs python3 and a shell. Without them it is skipped, unless REQUIRE_PYTHON is set.</summary>
public sealed class PythonFactAttribute : FactAttribute
{
    public PythonFactAttribute()
    {
        var isRequired = Environment.GetEnvironmentVariable("REQUIRE_PYTHON") is not null;
        if (!isRequired && (OperatingSystem.IsWindows() || !IsOnPath("python3")))
        {
            Skip = "This needs a Unix system with python3 on PATH.";
        }
    }

    private static bool IsOnPath(string program)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        return folders.Any(folder => File.Exists(Path.Combine(folder, program)));
    }
}

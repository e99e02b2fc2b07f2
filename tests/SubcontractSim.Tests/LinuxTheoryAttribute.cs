namespace SubcontractSim.Tests;

public sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute()
    {
        Skip = OperatingSystem.IsLinux() ? null : "It needs the commands of util-linux.";
    }
}

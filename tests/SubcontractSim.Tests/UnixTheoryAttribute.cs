namespace SubcontractSim.Tests;

/// <summary>Cases that need a POSIX shell.</summary>
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute()
    {
        if (OperatingSystem.IsWindows())
        {
            Skip = "This needs a Unix system.";
        }
    }
}

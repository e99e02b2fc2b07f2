namespace SubcontractSim.Tests;

/// <summary>A test that needs signals, links or devices.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute()
    {
        if (OperatingSystem.IsWindows())
        {
            Skip = "This needs a Unix system.";
        }
    }
}

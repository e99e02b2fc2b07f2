namespace SubcontractSim.External;

/// <summary>The environment variables that a supervisor gets, and its program must not inherit.</summary>
public static class SupervisorVariables
{
    // A supervisor that is killed would leave the runtime's debugging sockets in the temporary folder.
    private const string Diagnostics = "DOTNET_EnableDiagnostics";

    // Tells our setting from the user's own, which the program keeps.
    private const string Marker = "SUBSIM_DISABLED_DIAGNOSTICS";

    public static void AddTo(IDictionary<string, string?> environment)
    {
        if (environment.TryAdd(Diagnostics, "0"))
        {
            environment[Marker] = "1";
        }
    }

    public static void RemoveFrom(IDictionary<string, string?> environment)
    {
        if (environment.Remove(Marker))
        {
            environment.Remove(Diagnostics);
        }
    }
}

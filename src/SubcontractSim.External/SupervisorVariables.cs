namespace SubcontractSim.External;

/// <summary>
/// Environment variables that are set for the supervisor, and that the user's program must not inherit.
/// </summary>
public static class SupervisorVariables
{
    // Diagnostics are turned off, or a killed supervisor would leave .NET's debugging sockets in the temporary folder.
    private const string Diagnostics = "DOTNET_EnableDiagnostics";

    // Present if this tool set the variable above. If the user set that variable, the program inherits it.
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

namespace SubcontractSim.Scenarios;

/// <summary>
/// A valid scenario drew a value that cannot be used. This fails one run, and other replications may be fine.
/// </summary>
public sealed class DrawException(string message) : Exception(message);

namespace SubcontractSim.Market;

/// <summary>A policy could not give a schedule. The message is the whole cause, in words for the user.</summary>
public sealed class PolicyFaultException(string message) : Exception(message);

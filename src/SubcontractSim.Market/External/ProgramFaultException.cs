namespace SubcontractSim.Market.External;

/// <summary>An external policy's program gave no valid answer. The message says why, in whole sentences.</summary>
internal sealed class ProgramFaultException(string cause) : Exception(cause);

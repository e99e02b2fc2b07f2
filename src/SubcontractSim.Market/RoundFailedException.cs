namespace SubcontractSim.Market;

/// <summary>A round could not finish. The message is the cause.</summary>
public sealed class RoundFailedException(string cause, Exception? error = null) : Exception(cause, error);

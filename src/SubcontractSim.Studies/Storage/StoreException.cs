namespace SubcontractSim.Studies.Storage;

/// <summary>A study's store cannot be read or written. What was committed before is still there.</summary>
public sealed class StoreException(string message, Exception cause) : Exception(message, cause);

namespace SubcontractSim.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>What a shell reports for a process that SIGINT ended: 128 plus the signal's number.</summary>
    public const int Interrupted = 130;
}

namespace SubcontractSim.Reports;

/// <summary>A write beyond a file-size limit, which .NET reports as a bad argument and not as an I/O error.</summary>
public static class FileTooLarge
{
    public static bool IsCauseOf(Exception error) =>
        error is ArgumentOutOfRangeException
        && error.Message.Contains("too large for the file system", StringComparison.Ordinal);
}

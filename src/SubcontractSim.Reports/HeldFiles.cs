using SubcontractSim.Input;

namespace SubcontractSim.Reports;

/// <summary>Finds the files that another program keeps from being replaced, as Excel does on Windows.</summary>
/// <param name="locksBind">False on Unix, where a file that is open can still be replaced.</param>
public sealed class HeldFiles(bool locksBind)
{
    internal const string Advice = "Another program, such as Excel, has this file open. Close it there, and try again.";

    public static HeldFiles OnThisSystem { get; } = new(locksBind: OperatingSystem.IsWindows());

    /// <summary>Checks a command's outputs before its work. Null stands for one that was not asked for.</summary>
    /// <exception cref="InputException">One of them is held.</exception>
    public void RequireClosed(IEnumerable<string?> outputs)
    {
        if (outputs.OfType<string>().FirstOrDefault(IsHeld) is { } path)
        {
            throw new InputException(new Location(path), Advice);
        }
    }

    internal bool IsHeld(string path)
    {
        if (!locksBind || !File.Exists(path))
        {
            return false;
        }

        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}

using System.ComponentModel;
using System.Diagnostics;

namespace SubcontractSim.Cli.Hosting;

/// <summary>Opens a browser from a <see cref="SecondProcess"/>, so that the tool's Ctrl-C does not reach it.</summary>
internal static class BrowserOpener
{
    /// <summary>The first argument of that process. It is no command for users.</summary>
    public const string Verb = "(open)";

    /// <returns>False if the system has nothing that opens an address.</returns>
    public static async Task<bool> TryOpenAsync(string address)
    {
        string[] words = [.. SecondProcess.Command(), Verb, address];

        // A browser that outlives the tool must not take the keys that are typed at the terminal.
        var start = new ProcessStartInfo(words[0], words.Skip(1)) { RedirectStandardInput = true };
        try
        {
            using var opener = Process.Start(start)!;
            opener.StandardInput.Close();
            await opener.WaitForExitAsync();
            return opener.ExitCode != ExitCode.Failed;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    /// <returns>The second process's exit code.</returns>
    public static int Run(string address)
    {
        SecondProcess.Detach();
        try
        {
            using var browser = Process.Start(new ProcessStartInfo(address) { UseShellExecute = true });
            return ExitCode.Done;
        }
        catch (Win32Exception)
        {
            return ExitCode.Failed;
        }
    }
}

using System.Diagnostics;
using SubcontractSim.Tests;

namespace SubcontractSim.Benchmarks;

/// <summary>The tool as users get it, packed and installed into a scratch folder when it is first needed.</summary>
internal sealed class InstalledTool : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("subsim-benchmarks-").FullName;

    public string Command => field ??= Install();

    public string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(Folder, name), text);
        return name;
    }

    /// <summary>The median time of some runs of a whole process.</summary>
    public double Seconds(int times, string[] command, int exitCode = 0) =>
        Enumerable
            .Range(0, times)
            .Select(_ => Measuring.Timed(() => Finish(Start(command), exitCode)).Seconds)
            .Median();

    /// <summary>
    /// The peak memory of a process. Sampling it takes time from the process, so it has a run of its own.
    /// </summary>
    public string Memory(string[] command)
    {
        using var process = Start(command);
        var (ended, peak) = (
            Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()),
            0L
        );
        while (!ended.Wait(10))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended just now.
            }
        }

        return $"{peak / 1e6:N0} MB";
    }

    public Process Start(params string[] command) =>
        Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    /// <returns>The process's output.</returns>
    public static string Finish(Process process, int exitCode = 0)
    {
        using var owned = process;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        return process.ExitCode == exitCode
            ? output.Result
            : throw new InvalidOperationException($"Exit code {process.ExitCode}: {output.Result}{error.Result}");
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private string Install()
    {
        Finish(
            Start(
                "dotnet",
                "pack",
                Path.Combine(Repository.Root, "src", "SubcontractSim.Cli"),
                "--output",
                Folder,
                "--disable-build-servers"
            )
        );
        Finish(Start("dotnet", "tool", "install", "SubcontractSim", "--tool-path", "tool", "--source", Folder));
        return Path.Combine(Folder, "tool", "subsim");
    }
}

using System.Diagnostics;
using SubcontractSim.Tests;

namespace SubcontractSim.Benchmarks;

internal sealed record Usage(double Seconds, double Megabytes);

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

    /// <summary>The median time of some runs of a whole process, and their peak memory, sampled every 10 ms.</summary>
    public Usage Measure(int times, string[] command, int exitCode = 0)
    {
        var runs = Enumerable
            .Range(0, times)
            .Select(_ => Measuring.Timed(() => Finish(Start(command), exitCode)))
            .ToList();
        return new Usage(runs.Select(run => run.Seconds).Median(), runs.Max(run => run.Result) / 1e6);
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

    /// <returns>The process's peak memory in bytes.</returns>
    public static long Finish(Process process, int exitCode = 0)
    {
        using var owned = process;
        var (output, error, peak) = (
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync(),
            0L
        );
        while (!process.WaitForExit(10))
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

        return process.ExitCode == exitCode
            ? peak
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

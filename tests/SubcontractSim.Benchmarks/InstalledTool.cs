using System.Diagnostics;
using SubcontractSim.Tests;

namespace SubcontractSim.Benchmarks;

/// <summary>The tool as users get it, packed and installed into a scratch folder when it is first needed.</summary>
internal sealed class InstalledTool : IDisposable
{
    private const int MemorySampleMilliseconds = 10;

    public string Folder { get; } = Directory.CreateTempSubdirectory("subsim-benchmarks-").FullName;

    public string Command => field ??= Install();

    /// <returns>The name, which is the path for a process that starts in the folder.</returns>
    public string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(Folder, name), text);
        return name;
    }

    /// <summary>The time of one run of a whole process.</summary>
    public double Seconds(string[] command) => Measuring.SecondsTaken(() => Run(command));

    public double MedianSeconds(int repeats, string[] command) =>
        Enumerable.Range(0, repeats).Select(_ => Seconds(command)).Median();

    /// <summary>Sampling the memory slows the process down, so this runs it apart from the timed runs.</summary>
    public long PeakBytes(string[] command)
    {
        using var process = Start(command);
        var outputEnded = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peakBytes = 0L;
        while (!outputEnded.Wait(MemorySampleMilliseconds))
        {
            try
            {
                process.Refresh();
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // The process ended after the loop last checked.
            }
        }

        return peakBytes;
    }

    public string PeakMemory(string[] command) => Measuring.FormatMemory(PeakBytes(command));

    public Process Start(params string[] command)
    {
        var start = new ProcessStartInfo(fileName: command[0], arguments: command[1..])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }

    /// <summary>Waits for the process and disposes of it. Throws if it fails.</summary>
    /// <returns>Its standard output.</returns>
    public static string WaitForExit(Process process)
    {
        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            process.WaitForExit();
            output.Wait();
            if (process.ExitCode != 0)
            {
                throw new InvalidOperationException($"Exit code {process.ExitCode}: {output.Result}{error.Result}");
            }

            return output.Result;
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private void Run(string[] command) => WaitForExit(Start(command));

    private string Install()
    {
        var project = Path.Combine(Repository.Root, "src", "SubcontractSim.Cli");
        Run(["dotnet", "pack", project, "--output", Folder, "--disable-build-servers"]);
        Run(["dotnet", "tool", "install", "SubcontractSim", "--tool-path", "tool", "--source", Folder]);
        return Path.Combine(Folder, "tool", "subsim");
    }
}

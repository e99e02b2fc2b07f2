using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace SubcontractSim.Tests;

/// <summary>The command as a process of its own, for what cannot be tested inside this one.</summary>
public sealed class SubsimProcess : IDisposable
{
    /// <summary>Only a hung test waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "subsim.dll");

    private readonly Process _process;
    private readonly StringBuilder _error = new();
    private readonly Lazy<Task<string>> _output;

    public SubsimProcess(string folder, Dictionary<string, string> environment, string program, string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _output = new(_process.StandardOutput.ReadToEndAsync);
        _process.ErrorDataReceived += (_, line) =>
        {
            lock (_error)
            {
                _error.Append(line.Data is null ? "" : $"{line.Data}\n");
            }
        };
        _process.BeginErrorReadLine();
    }

    private string Error
    {
        get
        {
            lock (_error)
            {
                return _error.ToString();
            }
        }
    }

    public async Task<Result> EndAsync()
    {
        var output = _output.Value;
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return new Result(_process.ExitCode, await output, Error);
    }

    /// <summary>Reads one line and closes the pipe, as <c>| head -1</c> does.</summary>
    public async Task<Result> HeadAsync()
    {
        var line = await _process.StandardOutput.ReadLineAsync();
        _process.StandardOutput.Close();
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return new Result(_process.ExitCode, line!, Error);
    }

    /// <summary>Waits for the error stream to match a pattern, and gives the match's last group.</summary>
    public async Task<string> SaysAsync(string pattern)
    {
        for (var clock = Stopwatch.StartNew(); !Regex.IsMatch(Error, pattern); await Task.Delay(20))
        {
            Assert.True(clock.Elapsed < Patience, $"The process never said '{pattern}', only: {Error}");
        }

        return Regex.Match(Error, pattern).Groups.Values.Last().Value;
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}

/// <summary>A test that needs signals, links or devices.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "This needs a Unix system." : null;
}

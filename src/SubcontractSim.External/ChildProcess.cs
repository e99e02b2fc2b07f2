using System.Buffers;
using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using SubcontractSim.Market;

namespace SubcontractSim.External;

/// <summary>
/// A running program that answers each request line with one line. Each of its standard streams has its own thread, so
/// that a full pipe cannot block the caller or the program.
/// </summary>
/// <remarks>
/// The direct child is a supervisor: a second process of this tool, which leads a new process group and starts the
/// program on the supervisor's standard streams. This class kills that group and its descendants. If the tool dies
/// first, the supervisor notices within 0.1 s and kills the group itself.
/// </remarks>
internal sealed class ChildProcess : IDisposable
{
    // An answer that lists a million jobs needs about half of this.
    private const int MaxLineMebibytes = 16;
    private const int MaxLineBytes = MaxLineMebibytes << 20;
    private const int ChunkBytes = 16 << 10;

    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(1);

    private readonly BlockingCollection<ReadOnlyMemory<byte>> _requests = new(boundedCapacity: 1);
    private readonly BlockingCollection<byte[]> _lines = new(boundedCapacity: 1);
    private readonly CancellationTokenSource _ended = new();
    private readonly ErrorTail _errorTail = new();
    private readonly Lock _lock = new();
    private readonly Process _process;
    private readonly Thread _errorReader;
    private readonly Task<int> _exitCode;
    private volatile bool _wroteEndlessLine;

    /// <exception cref="PolicyFaultException">The operating system cannot start the process.</exception>
    public ChildProcess(IReadOnlyList<string> words)
    {
        _process = Start(words);
        _exitCode = KillGroupOnExitAsync();
        StartPump(_process.StandardInput.BaseStream, WriteRequests);
        StartPump(_process.StandardOutput.BaseStream, ReadLines);
        _errorReader = StartPump(_process.StandardError.BaseStream, ReadErrors);
    }

    /// <summary>The end of the program's standard error. The text is complete only after disposal.</summary>
    public string ErrorText => _errorTail.ToString();

    /// <summary>Sends a line, and waits for the next one that the program writes.</summary>
    /// <exception cref="PolicyFaultException">No line came.</exception>
    public byte[] Ask(ReadOnlyMemory<byte> request, TimeSpan timeout, CancellationToken cancellation)
    {
        var milliseconds = (int)Math.Ceiling(timeout.TotalMilliseconds);
        if (!_requests.TryAdd(request, milliseconds, cancellation))
        {
            throw new PolicyFaultException("The program does not read its requests from standard input.");
        }

        if (_lines.TryTake(out var line, milliseconds, cancellation))
        {
            return line;
        }

        throw new PolicyFaultException(DescribeSilence(timeout));
    }

    /// <summary>Closes the program's standard input, and gives it a moment to end by itself.</summary>
    public void AskToEnd()
    {
        _requests.CompleteAdding();
        _exitCode.Wait(TimeToEnd);
    }

    /// <summary>Kills the program and all that it started. Any thread may call this, and more than once.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            if (_ended.IsCancellationRequested)
            {
                return;
            }

            ProcessGroup.KillTree(_process);
            _ended.Cancel();
            if (_process.WaitForExit(TimeToEnd))
            {
                // The tool must not exit while the group is being killed.
                _exitCode.Wait();
                _errorReader.Join(TimeToEnd);
                _process.Dispose();
            }
        }
    }

    private static Process Start(IReadOnlyList<string> words)
    {
        var start = new ProcessStartInfo(words[0], words.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        SupervisorVariables.AddTo(start.Environment);
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new PolicyFaultException($"The program could not be started. {error.Message}");
        }
    }

    private static Thread StartPump(Stream stream, Action<Stream> pump)
    {
        void Pump()
        {
            try
            {
                using (stream)
                {
                    pump(stream);
                }
            }
            catch (Exception error) when (error is IOException or OperationCanceledException or ObjectDisposedException)
            {
                // The program has exited. The caller finds out when the program's standard output ends.
            }
        }

        var thread = new Thread(Pump) { IsBackground = true };
        thread.Start();
        return thread;
    }

    /// <summary>
    /// Kills the process group as soon as the supervisor exits. A later kill could hit unrelated processes, because the
    /// system may reuse the id of an empty group.
    /// </summary>
    private Task<int> KillGroupOnExitAsync()
    {
        int Wait()
        {
            _process.WaitForExit();
            ProcessGroup.Kill(_process.Id);
            return _process.ExitCode;
        }

        // The wait gets its own thread, because every pool thread may be blocked waiting for a program.
        return Task.Factory.StartNew(Wait, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private string DescribeSilence(TimeSpan timeout)
    {
        if (_wroteEndlessLine)
        {
            return $"The program wrote a line that is too long: more than {MaxLineMebibytes} MiB with no line break.";
        }

        if (_lines.IsCompleted && _process.WaitForExit(TimeToEnd))
        {
            return $"The program exited with code {_exitCode.Result} and no answer.";
        }

        var seconds = timeout.TotalSeconds.ToString("0.###", CultureInfo.InvariantCulture);
        return $"The program gave no answer within the timeout of {seconds} s. "
            + "End each answer with a line break, and flush standard output, as with flush=True in Python.";
    }

    private void WriteRequests(Stream input)
    {
        foreach (var request in _requests.GetConsumingEnumerable(_ended.Token))
        {
            input.Write(request.Span);
            input.Flush();
        }
    }

    private void ReadLines(Stream output)
    {
        var line = new ArrayBufferWriter<byte>();
        try
        {
            ReadChunks(output, chunk => SplitLines(chunk, line));
            if (line.WrittenCount > 0)
            {
                _lines.Add(line.WrittenSpan.ToArray(), _ended.Token);
            }
        }
        finally
        {
            _lines.CompleteAdding();
        }
    }

    /// <param name="line">Holds the unfinished line between calls.</param>
    private void SplitLines(ReadOnlySpan<byte> chunk, ArrayBufferWriter<byte> line)
    {
        while (chunk.Contains((byte)'\n'))
        {
            var end = chunk.IndexOf((byte)'\n');
            line.Write(chunk[..end]);
            _lines.Add(line.WrittenSpan.ToArray(), _ended.Token);
            line.ResetWrittenCount();
            chunk = chunk[(end + 1)..];
        }

        line.Write(chunk);
        if (line.WrittenCount > MaxLineBytes)
        {
            _wroteEndlessLine = true;
            throw new IOException("The line is too long.");
        }
    }

    private void ReadErrors(Stream errors) => ReadChunks(errors, _errorTail.Append);

    private static void ReadChunks(Stream stream, Action<ReadOnlySpan<byte>> take)
    {
        var chunk = new byte[ChunkBytes];
        var count = stream.Read(chunk);
        while (count > 0)
        {
            take(chunk.AsSpan(0, count));
            count = stream.Read(chunk);
        }
    }
}

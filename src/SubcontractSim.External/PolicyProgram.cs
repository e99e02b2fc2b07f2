using SubcontractSim.Market;
using SubcontractSim.Scheduling;
using SubcontractSim.Scheduling.Search;

namespace SubcontractSim.External;

/// <summary>
/// One subcontractor's process for an external policy. It starts at the first request, and again after a fault.
/// </summary>
internal sealed class PolicyProgram(ExternalPolicy policy) : Policy(policy.Name, policy.Summary), IDisposable
{
    // Guards the fields below. A cancelled round may still be waiting for an answer when the next round begins, or when
    // this object is disposed.
    private readonly Lock _lock = new();
    private ChildProcess? _child;
    private long _requestCount;
    private bool _isDisposed;

    /// <summary>Blocks until any request in progress ends, so cancel that request's round before disposing.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
            _child?.AskToEnd();
            Kill();
        }
    }

    internal override Schedule Plan(Instance instance, SearchOptions options, CancellationToken cancellation) =>
        Schedule(instance, cancellation);

    /// <summary>Throws when cancelled, because a program, unlike a search, has no partial result to return.</summary>
    private protected override Solution Solve(Instance instance, Effort effort) =>
        new(Schedule(instance, effort.Cancellation), Name, Bounds.Level(instance), Status.Feasible);

    private Schedule Schedule(Instance instance, CancellationToken cancellation)
    {
        if (instance.Jobs.Count == 0)
        {
            return new Schedule(instance, pieces: []);
        }

        lock (_lock)
        {
            cancellation.ThrowIfCancellationRequested();
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            try
            {
                return Ask(instance, cancellation);
            }
            catch (PolicyFaultException fault)
            {
                var errorText = Kill();
                var ending = errorText.Length > 0 ? $" Its standard error ends: {errorText}" : "";
                throw new PolicyFaultException(fault.Message + ending);
            }
            catch (OperationCanceledException)
            {
                Kill();
                throw;
            }
        }
    }

    private Schedule Ask(Instance instance, CancellationToken cancellation)
    {
        _child ??= new ChildProcess(policy.Launch);
        _requestCount++;
        var request = PolicyProtocol.WriteRequest(_requestCount, instance);
        var line = _child.Ask(request, policy.Timeout, cancellation);
        return PolicyProtocol.ReadAnswer(line, _requestCount, instance);
    }

    /// <returns>The end of the process's standard error.</returns>
    private string Kill()
    {
        _child?.Dispose();
        var errorText = _child?.ErrorText ?? "";
        _child = null;
        _requestCount = 0;
        return errorText;
    }
}

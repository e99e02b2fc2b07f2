using Akka.Configuration;
using Akka.Dispatch;

namespace SubcontractSim.Market;

/// <summary>
/// Runs the market's actors on the thread pool. When one of them sends a message to an idle one, the receiver runs
/// later on the sender's thread, because an agent's work takes far less time than a hand-over between cores. An actor
/// that blocked would hold up all that are queued on its thread, so none may block.
/// </summary>
/// <remarks>
/// <see cref="Configurator"/> derives from <see cref="ExecutorServiceConfigurator"/>, which Akka marks as internal API.
/// So any release of Akka may change it, and with it the use of <see cref="ExecutorService"/>. On an upgrade, check:
/// <list type="bullet">
/// <item>
/// that a dispatcher's <c>executor</c> setting still takes a type name, and that Akka still calls a constructor with
/// the configurator's two parameters. It does so by reflection, so only the market's tests will show a change;
/// </item>
/// <item>that Akka never waits for work that it has passed to <see cref="Execute"/>, which would deadlock;</item>
/// <item>that the benchmarks are still faster with the <c>executor</c> setting than without it.</item>
/// </list>
/// Without that line in <see cref="Marketplace.Settings"/>, Akka uses its own executor and the results are the same.
/// </remarks>
internal sealed class SameThreadExecutor(string id) : ExecutorService(id)
{
    public const string Dispatcher = "market-dispatcher";

    private const int InitialQueueCapacity = 128;

    // The mailboxes that wait to run on this thread. It is null while the thread is not running the market's actors.
    [ThreadStatic]
    private static Queue<IRunnable>? t_pending;

    public override void Execute(IRunnable run)
    {
        if (t_pending is { } pending)
        {
            pending.Enqueue(run);
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(RunUntilNonePending, run, preferLocal: true);
        }
    }

    // The executor owns no threads, so there is nothing to stop.
    public override void Shutdown() { }

    private static void RunUntilNonePending(IRunnable first)
    {
        var pending = new Queue<IRunnable>(InitialQueueCapacity);
        t_pending = pending;
        try
        {
            first.Run();
            while (pending.TryDequeue(out var next))
            {
                next.Run();
            }
        }
        finally
        {
            t_pending = null;
        }
    }

    internal sealed class Configurator(Config config, IDispatcherPrerequisites prerequisites)
        : ExecutorServiceConfigurator(config, prerequisites)
    {
        public override ExecutorService Produce(string id) => new SameThreadExecutor(id);
    }
}

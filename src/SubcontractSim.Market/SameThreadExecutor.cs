using Akka.Configuration;
using Akka.Dispatch;

namespace SubcontractSim.Market;

/// <summary>
/// Runs the market's actors on the thread pool, but keeps an actor that another one wakes on the waker's thread.
/// An agent's work is far shorter than a hand-over between cores. No actor on it may block.
/// </summary>
internal sealed class SameThreadExecutor(string id) : ExecutorService(id)
{
    public const string Dispatcher = "market-dispatcher";

    // The actors that wait for this thread. It is null while the thread does other work.
    [ThreadStatic]
    private static Queue<IRunnable>? t_woken;

    public override void Execute(IRunnable run)
    {
        if (t_woken is { } woken)
        {
            woken.Enqueue(run);
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(RunWithAllItWakes, run, preferLocal: true);
        }
    }

    public override void Shutdown() { }

    private static void RunWithAllItWakes(IRunnable first)
    {
        var woken = t_woken = new Queue<IRunnable>(128);
        try
        {
            for (var next = first; next is not null; woken.TryDequeue(out next))
            {
                next.Run();
            }
        }
        finally
        {
            t_woken = null;
        }
    }

    internal sealed class Configurator(Config config, IDispatcherPrerequisites prerequisites)
        : ExecutorServiceConfigurator(config, prerequisites)
    {
        public override ExecutorService Produce(string id) => new SameThreadExecutor(id);
    }
}

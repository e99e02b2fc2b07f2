using Akka.Configuration;
using Akka.Dispatch;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// Runs the market's actors on the thread that plays a round, or else on the thread pool. When one of them sends a
/// message to an idle one, the receiver runs later on the sender's thread, because an agent's work takes far less time
/// than a hand-over between cores. An actor that waited for another would wait for ever, so none may.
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

    // The mailboxes that wait to run on this thread. It is null while the thread is not running the market's actors.
    [ThreadStatic]
    private static RunQueue? t_waiting;

    /// <summary>Sends messages, and then runs the actors that they wake on this thread, until all are idle.</summary>
    /// <returns>What the sending returned.</returns>
    public static T RunHere<T>(Func<T> send)
    {
        var outer = t_waiting;
        var waiting = new RunQueue();
        t_waiting = waiting;
        try
        {
            return send();
        }
        finally
        {
            // Akka counts a queued mailbox as running, so it must run even if the sending failed half way.
            waiting.RunAll();
            t_waiting = outer;
        }
    }

    public override void Execute(IRunnable run)
    {
        if (t_waiting is { } waiting)
        {
            waiting.Add(run);
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(RunFromPool, run, preferLocal: true);
        }
    }

    // The executor owns no threads, so there is nothing to stop.
    public override void Shutdown() { }

    private static void RunFromPool(IRunnable first)
    {
        var waiting = new RunQueue();
        waiting.Add(first);
        t_waiting = waiting;
        waiting.RunAll();
        t_waiting = null;
    }

    internal sealed class Configurator(Config config, IDispatcherPrerequisites prerequisites)
        : ExecutorServiceConfigurator(config, prerequisites)
    {
        public override ExecutorService Produce(string id) => new SameThreadExecutor(id);
    }
}

using Akka.Dispatch;

namespace SubcontractSim.Market.Actors;

/// <summary>The mailboxes that wait to run on one thread, mostly in the order in which they woke.</summary>
internal sealed class RunQueue
{
    private const int InitialCapacity = 128;

    // A mailbox that wakes while this many others are waiting jumps the queue. While agents submit, that mailbox is the
    // subcontractor's, which would otherwise collect a million submissions before reading any.
    private const int LongQueue = 1_000;

    private readonly Queue<Waiting> _queue = new(InitialCapacity);
    private IRunnable? _first;

    public void Add(IRunnable mailbox)
    {
        if (_queue.Count >= LongQueue && _first is null)
        {
            _first = mailbox;
            return;
        }

        _queue.Enqueue(new Waiting(mailbox));
    }

    /// <summary>Runs the mailboxes, and those that they wake, until none waits.</summary>
    public void RunAll()
    {
        while (TakeNext() is { } mailbox)
        {
            mailbox.Run();
        }
    }

    private IRunnable? TakeNext()
    {
        if (_first is { } first)
        {
            _first = null;
            return first;
        }

        return _queue.TryDequeue(out var next) ? next.Mailbox : null;
    }

    /// <summary>
    /// Wraps a mailbox in a struct. Writing to a queue of structs avoids the type check that a queue of an interface
    /// needs.
    /// </summary>
    private readonly record struct Waiting(IRunnable Mailbox);
}

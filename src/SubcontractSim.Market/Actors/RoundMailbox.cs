using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// The mailbox of the market's actors. Akka's own is built for many threads that send at once, while nearly all of a
/// round's messages come from one. Any thread may still send to this one. Compared with Akka's mailbox, it makes a long
/// study with arrivals about 12% faster, and a study of batches about 1% faster.
/// </summary>
internal sealed class RoundMailbox(Settings settings, Config config) : MailboxType(settings, config)
{
    public const string Name = "market-mailbox";

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new MessageQueue();

    /// <summary>
    /// Senders take turns to append to a chain of segments. The reader needs no turn, since Akka runs an actor on one
    /// thread at a time. A segment is a ring, so the chain grows only while the reader is behind.
    /// </summary>
    internal sealed class MessageQueue : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        // Both are powers of two. An agent seldom has more than one message waiting.
        private const int FirstCapacity = 2;
        private const int GreatestCapacity = 4096;

        private Segment _writing;
        private Segment _reading;
        private int _isSending;

        public MessageQueue()
        {
            _writing = new Segment(FirstCapacity);
            _reading = _writing;
        }

        public bool HasMessages
        {
            get
            {
                // Akka asks this just before an actor goes idle. A sender may still see the actor as running, and so
                // not wake it. A message that is still being written must therefore count.
                if (Volatile.Read(ref _isSending) != 0)
                {
                    return true;
                }

                // A segment is linked only when it holds a message.
                var segment = Volatile.Read(ref _reading);
                return segment.Count > 0 || segment.Next is not null;
            }
        }

        public int Count
        {
            get
            {
                var count = 0;
                for (var segment = Volatile.Read(ref _reading); segment is not null; segment = segment.Next)
                {
                    count += segment.Count;
                }

                return count;
            }
        }

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            WaitForTurn();
            try
            {
                Append(envelope);
            }
            finally
            {
                Volatile.Write(ref _isSending, 0);
            }
        }

        public bool TryDequeue(out Envelope envelope)
        {
            while (true)
            {
                // Nothing is added to a segment once it has a successor, so the link to the successor is read first.
                var next = _reading.Next;
                if (_reading.Count > 0)
                {
                    envelope = _reading.Take();
                    return true;
                }

                if (next is null)
                {
                    envelope = default;
                    return false;
                }

                Volatile.Write(ref _reading, next);
            }
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters)
        {
            while (TryDequeue(out var envelope))
            {
                deadletters.Enqueue(owner, envelope);
            }
        }

        private void WaitForTurn()
        {
            while (Interlocked.CompareExchange(ref _isSending, 1, 0) != 0)
            {
                Thread.Yield();
            }
        }

        private void Append(Envelope envelope)
        {
            if (_writing.Count < _writing.Capacity)
            {
                _writing.Add(envelope);
                return;
            }

            var larger = new Segment(Math.Min(2 * _writing.Capacity, GreatestCapacity));
            larger.Add(envelope);
            _writing.Next = larger;
            _writing = larger;
        }
    }

    /// <summary>A ring with one writer and one reader at a time. Its counts may wrap around.</summary>
    private sealed class Segment(int capacity)
    {
        private readonly Envelope[] _slots = new Envelope[capacity];
        private volatile int _added;
        private volatile int _taken;
        private volatile Segment? _next;

        public int Capacity => _slots.Length;

        public int Count => _added - _taken;

        public Segment? Next
        {
            get => _next;
            set => _next = value;
        }

        public void Add(Envelope envelope)
        {
            _slots[_added & (_slots.Length - 1)] = envelope;
            _added++;
        }

        public Envelope Take()
        {
            ref var slot = ref _slots[_taken & (_slots.Length - 1)];
            var envelope = slot;
            slot = default;
            _taken++;
            return envelope;
        }
    }
}

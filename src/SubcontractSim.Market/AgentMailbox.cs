using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace SubcontractSim.Market;

/// <summary>
/// A mailbox for an actor that rarely holds more than one message. Akka's own starts with over a kilobyte of room,
/// which is nearly half of an agent's memory.
/// </summary>
internal sealed class AgentMailbox(Settings settings, Config config)
    : MailboxType(settings, config),
        IProducesMessageQueue<AgentMailbox.SmallQueue>
{
    public const string Id = "agent-mailbox";

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new SmallQueue();

    internal sealed class SmallQueue : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private readonly Queue<Envelope> _queue = new(capacity: 1);

        // A copy of the queue's count that can be read without the lock.
        private volatile int _count;

        public bool HasMessages => _count > 0;

        public int Count => _count;

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            lock (_queue)
            {
                _queue.Enqueue(envelope);
                _count = _queue.Count;
            }
        }

        public bool TryDequeue(out Envelope envelope)
        {
            envelope = default;
            if (_count == 0)
            {
                return false;
            }

            lock (_queue)
            {
                var found = _queue.TryDequeue(out envelope);
                _count = _queue.Count;
                return found;
            }
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters)
        {
            while (TryDequeue(out var envelope))
            {
                deadletters.Enqueue(owner, envelope);
            }
        }
    }
}

using Akka.Actor;
using SubcontractSim.Market.Actors;

namespace SubcontractSim.Tests.Market;

public class RoundMailboxTests : MarketKit
{
    private readonly RoundMailbox.MessageQueue _queue = new();

    [Fact]
    public void The_markets_actors_have_it()
    {
        var agent = (ActorRefWithCell)Sys.ActorOf(AgentActor.CreateProps(share: 0));
        agent.Tell(new Identify(1));
        ExpectMsg<ActorIdentity>();

        Assert.IsType<RoundMailbox.MessageQueue>(((ActorCell)agent.Underlying).Mailbox!.MessageQueue);
    }

    [Fact]
    public void It_behaves_as_a_queue_while_it_fills_and_empties()
    {
        var random = new Random(1);
        var expected = new Queue<int>();
        var sent = 0;
        for (var step = 0; step < 200; step++)
        {
            for (var count = random.Next(1 << random.Next(14)); count > 0; count--)
            {
                Send(sent);
                expected.Enqueue(sent);
                sent++;
            }

            for (var count = random.Next(1 << random.Next(15)); count > 0 && expected.Count > 0; count--)
            {
                Assert.True(_queue.TryDequeue(out var envelope));
                Assert.Equal(expected.Dequeue(), envelope.Message);
            }

            Assert.Equal(expected.Count, _queue.Count);
            Assert.Equal(expected.Count > 0, _queue.HasMessages);
        }
    }

    [Fact]
    public async Task An_actor_gets_every_message_of_several_threads_in_the_order_of_each()
    {
        const int Senders = 4;
        const int MessagesEach = 50_000;
        var allCame = new TaskCompletionSource<int[]>();
        var props = Props.Create(() => new Counter(Senders, Senders * MessagesEach, allCame));
        var counter = Sys.ActorOf(props.InMarket());

        Parallel.For(0, Senders, sender =>
        {
            for (var number = 0; number < MessagesEach; number++)
            {
                counter.Tell(new Numbered(sender, number), ActorRefs.NoSender);
            }
        });

        Assert.Equal(Enumerable.Repeat(MessagesEach, Senders), await allCame.Task.WaitAsync(SubsimProcess.HangTimeout));
    }

    private void Send(int message) => _queue.Enqueue(TestActor, new Envelope(message, TestActor));

    private sealed record Numbered(int Sender, int Number);

    /// <summary>Counts each sender's messages for as long as they come in order.</summary>
    private sealed class Counter(int senders, int total, TaskCompletionSource<int[]> allCame) : UntypedActor
    {
        private readonly int[] _inOrder = new int[senders];
        private int _received;

        protected override void OnReceive(object message)
        {
            var (sender, number) = (Numbered)message;
            if (number == _inOrder[sender])
            {
                _inOrder[sender]++;
            }

            _received++;
            if (_received == total)
            {
                allCame.SetResult(_inOrder);
            }
        }
    }
}

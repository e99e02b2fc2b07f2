using Akka.Actor;
using Akka.Cluster;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Cluster;

/// <summary>Founds the cluster, briefs the workers, and gives up the lanes of those that fall silent.</summary>
internal sealed class CoordinatorActor : ReceiveActor, IWithTimers
{
    public const string Name = "coordinator";

    private const int PartBytes = WireSerializer.FrameBytes / 8;

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);

    // A worker has no lanes until it has been briefed.
    private readonly Dictionary<IActorRef, RemoteLane[]> _workers = [];
    private readonly byte[] _briefing;
    private readonly Hooks _hooks;

    public CoordinatorActor(string version, byte[] briefing, Hooks hooks)
    {
        (_briefing, _hooks) = (briefing, hooks);
        Receive<Hello>(hello => hello.Version != version, hello => TurnAway(hello, version));
        Receive<Hello>(_ => Admit());
        Receive<Fetch>(
            fetch => _workers.ContainsKey(Sender) && fetch.Offset < briefing.Length,
            fetch => SendPart(fetch.Offset)
        );
        Receive<Ready>(ready => _workers.GetValueOrDefault(Sender) is [], ready => AddLanes(Sender, ready.Lanes));
        Receive<Results>(results =>
            _workers.GetValueOrDefault(Sender)?.ElementAtOrDefault(results.Lane)?.Accept(results)
        );
        Receive<Farewell>(_ => Drop(Sender.Path.Address, "has left"));
        Receive<ClusterEvent.UnreachableMember>(silent => Drop(silent.Member.Address, "does not answer"));
        Receive<ClusterEvent.MemberRemoved>(removed => Release(removed.Member.Address, "was removed"));
        Receive<Tick>(_ => Array.ForEach([.. _workers.Values.SelectMany(lanes => lanes)], lane => lane.Remind()));
        Receive<Finish>(_ => BeginDismissing());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _cluster.Join(_cluster.SelfAddress);
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.UnreachableMember),
            typeof(ClusterEvent.MemberRemoved)
        );
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Tick.Interval);
    }

    // Also runs before a restart, so a crash here cannot leave the study waiting.
    protected override void PostStop() =>
        Array.ForEach([.. _workers.Values.SelectMany(lanes => lanes)], lane => lane.Lose());

    private void TurnAway(Hello hello, string version)
    {
        var reason =
            $"The coordinator is version {version} and the worker is version {hello.Version}. "
            + "Install the same on both.";
        Sender.Tell(new TurnedAway(reason));
        _hooks.Announce($"Worker {Endpoint.Of(Sender.Path.Address)} was turned away. {reason}");
    }

    // Only a member is watched for failure, so one that has not joined yet must ask again.
    private void Admit()
    {
        if (
            _cluster.State.Members.Any(member =>
                member.Address == Sender.Path.Address && member.Status != MemberStatus.Down
            )
        )
        {
            _workers.TryAdd(Sender, []);
            SendPart(0);
        }
    }

    private void SendPart(int offset) =>
        Sender.Tell(
            new BriefingPart(
                offset,
                _briefing.Length,
                _briefing[offset..Math.Min(offset + PartBytes, _briefing.Length)]
            )
        );

    private void AddLanes(IActorRef worker, int count)
    {
        var (name, self) = (Endpoint.Of(worker.Path.Address).ToString(), Self);
        _workers[worker] =
        [
            .. Enumerable.Range(0, count).Select(lane => new RemoteLane(name, lane, batch => worker.Tell(batch, self))),
        ];
        _hooks.Announce($"Worker {name} has joined with {Input.Wording.Count(count, "lane")}.");
        Array.ForEach(_workers[worker], lane => _hooks.AddLane(lane));
        CountWorkers();
    }

    private void Drop(Address address, string why)
    {
        if (address != _cluster.SelfAddress)
        {
            Release(address, why);
            _cluster.Down(address);
        }
    }

    private void Release(Address address, string why)
    {
        foreach (var (worker, lanes) in _workers.Where(worker => worker.Key.Path.Address == address).ToList())
        {
            _workers.Remove(worker);
            Array.ForEach(lanes, lane => lane.Lose());
            _hooks.Announce($"Worker {Endpoint.Of(address)} {why}. Its work is handed out again.");
        }

        CountWorkers();
    }

    private void CountWorkers() => _hooks.CountChanged(_workers.Values.Count(lanes => lanes.Length > 0));

    private void BeginDismissing()
    {
        var staying = _workers.Keys.ToHashSet();
        Become(() =>
        {
            Receive<Farewell>(_ => Remind(staying, leaving: Sender));
            Receive<Tick>(_ => Remind(staying));
            Receive<Hello>(_ => Sender.Tell(new Dismiss()));
        });
        Remind(staying);
    }

    private void Remind(HashSet<IActorRef> staying, IActorRef? leaving = null)
    {
        staying.RemoveWhere(worker => worker.Equals(leaving));
        foreach (var worker in staying)
        {
            worker.Tell(new Dismiss());
        }

        if (staying.Count == 0)
        {
            Context.Stop(Self);
        }
    }

    /// <summary>From this process: dismiss the workers, and stop.</summary>
    public sealed record Finish;

    public sealed record Hooks(Action<ILane> AddLane, Action<string> Announce, Action<int> CountChanged);
}

using Akka.Actor;
using Akka.Cluster;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Cluster;

/// <summary>Joins the cluster, fetches the briefing, and passes batches to lanes like the coordinator's own.</summary>
internal sealed class WorkerActor : ReceiveActor, IWithTimers, IDisposable
{
    private static readonly TimeSpan HelloInterval = TimeSpan.FromMilliseconds(200);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly CancellationTokenSource _stopping = new();
    private readonly MemoryStream _briefing = new();
    private readonly Worker _worker;
    private readonly TimeSpan _timeToJoin;
    private readonly TaskCompletionSource<WorkerResult> _shift;
    private readonly Address _address;

    // Each lane's latest batch, and its results once they are in.
    private readonly (long Number, Results? Results)[] _latest;
    private IActorRef? _coordinator;
    private LocalLane[] _lanes = [];
    private long _runs;

    public WorkerActor(Worker worker, TimeSpan timeToJoin, TaskCompletionSource<WorkerResult> shift)
    {
        (_worker, _timeToJoin, _shift) = (worker, timeToJoin, shift);
        (_address, _latest) = (worker.Coordinator.ToAddress(Context.System), new (long, Results?)[worker.Lanes]);
        Joining();
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public void Dispose()
    {
        _stopping.Dispose();
        _briefing.Dispose();
    }

    protected override void PreStart()
    {
        _cluster.Join(_address);
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.UnreachableMember),
            typeof(ClusterEvent.IMemberEvent)
        );
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), HelloInterval);
        Timers.StartSingleTimer(nameof(End), new End(Ending.NeverJoined), _timeToJoin);
    }

    protected override void PreRestart(Exception reason, object message) =>
        Finish(new End(Ending.Refused, $"The worker crashed: {reason.Message}"));

    // Akka stops the node when a TLS handshake fails.
    protected override void PostStop() =>
        _shift.TrySetResult(new WorkerResult(_coordinator is null ? Ending.NeverJoined : Ending.Disconnected, _runs));

    private void Joining()
    {
        Receive<Tick>(_ =>
            Context
                .ActorSelection(new RootActorPath(_address) / "user" / CoordinatorActor.Name)
                .Tell(new Hello(_worker.Version))
        );
        Receive<TurnedAway>(refusal => Finish(new End(Ending.Refused, refusal.Reason)));
        Receive<BriefingPart>(part =>
        {
            _coordinator = Sender;
            Timers.Cancel(nameof(End));
            Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Tick.Interval);
            Become(Fetching);
            Append(part);
        });
        AtAnyTime();
    }

    private void Fetching()
    {
        Receive<Tick>(
            _ => _briefing.Length < _briefing.Capacity,
            _ => _coordinator.Tell(new Fetch((int)_briefing.Length))
        );
        Receive<BriefingPart>(Append);
        Receive<LocalLane[]>(lanes =>
        {
            _lanes = lanes;
            _worker.Announce($"Joined {_worker.Coordinator} as {Endpoint.Of(_cluster.SelfAddress)}.");
            Become(Working);
            Self.Tell(new Tick());
        });
        AtAnyTime();
    }

    private void Working()
    {
        Receive<Tick>(_ => _coordinator.Tell(new Ready(_lanes.Length)));
        Receive<Batch>(Play);
        Receive<Results>(results =>
        {
            _runs += results.Trials.Sum(trial => trial.Runs.Count);
            _latest[results.Lane].Results = results;
            _coordinator.Tell(results);
        });
        AtAnyTime();
    }

    private void AtAnyTime()
    {
        Receive<End>(Finish);
        Receive<Dismiss>(_ => Finish(new End(Ending.Dismissed)));
        Receive<ClusterEvent.UnreachableMember>(
            silent => silent.Member.Address == _address,
            _ => Finish(new End(Ending.Disconnected))
        );
        Receive<ClusterEvent.IMemberEvent>(
            change =>
                change.Member.Status is MemberStatus.Down or MemberStatus.Removed
                && (change.Member.Address == _address || change.Member.UniqueAddress == _cluster.SelfUniqueAddress),
            _ => Finish(new End(Ending.Disconnected))
        );
    }

    private void Append(BriefingPart part)
    {
        if (part.Offset != _briefing.Length)
        {
            return;
        }

        _briefing.Capacity = part.Total;
        _briefing.Write(part.Bytes);
        if (_briefing.Length < part.Total)
        {
            _coordinator.Tell(new Fetch((int)_briefing.Length));
            return;
        }

        var (system, bytes) = (Context.System, _briefing.GetBuffer());
        Task.Run(() =>
            {
                var briefing = Briefing.From(bytes);
                return LocalLane.Open(_worker.Lanes, system, briefing.ReadPlan(), briefing.Metrics);
            })
            .PipeTo(Self, failure: Failed);
    }

    private void Play(Batch batch)
    {
        var (number, results) = _latest[batch.Lane];
        if (batch.Number > number)
        {
            _latest[batch.Lane] = (batch.Number, null);
            var (lane, stopping) = (_lanes[batch.Lane], _stopping.Token);
            Task.Run(() => lane.PlayAsync(batch.Trials, stopping))
                .PipeTo(Self, success: trials => new Results(batch.Lane, batch.Number, trials), failure: Failed);
        }
        else if (batch.Number == number && results is not null)
        {
            _coordinator.Tell(results);
        }
    }

    private static End Failed(Exception error) =>
        new(Ending.Refused, $"The worker cannot play this study: {error.GetBaseException().Message}");

    private void Finish(End end)
    {
        _stopping.Cancel();
        _coordinator?.Tell(new Farewell());
        _shift.TrySetResult(new WorkerResult(end.Ending, _runs, end.Reason));
        Context.Stop(Self);
    }

    /// <summary>From this process: end the shift.</summary>
    public sealed record End(Ending Ending, string? Reason = null);
}

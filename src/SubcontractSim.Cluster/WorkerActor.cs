using Akka.Actor;
using Akka.Cluster;
using SubcontractSim.Input;
using SubcontractSim.Studies.Running;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Cluster;

/// <summary>Joins the cluster, fetches the briefing, and passes batches to slots like the coordinator's own.</summary>
internal sealed class WorkerActor : ReceiveActor, IWithTimers, IDisposable
{
    private static readonly TimeSpan HelloInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan CertificateCheckInterval = TimeSpan.FromSeconds(1);

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly CancellationTokenSource _stopping = new();
    private readonly Worker _worker;
    private readonly TimeSpan _timeToJoin;
    private readonly TaskCompletionSource<WorkerResult> _result;
    private readonly Address _coordinatorAddress;
    private readonly LatestBatch[] _latestBySlot;

    // Null until the coordinator has admitted this worker.
    private IActorRef? _coordinator;
    private LocalSlot[] _slots = [];
    private long _runsPlayed;

    public WorkerActor(Worker worker, TimeSpan timeToJoin, TaskCompletionSource<WorkerResult> result)
    {
        _worker = worker;
        _timeToJoin = timeToJoin;
        _result = result;
        _coordinatorAddress = worker.Coordinator.ToAddress(Context.System);
        _latestBySlot = new LatestBatch[worker.Slots];
        Joining();
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public void Dispose() => _stopping.Dispose();

    protected override void PreStart()
    {
        _cluster.Join(_coordinatorAddress);
        _cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.UnreachableMember),
            typeof(ClusterEvent.IMemberEvent)
        );
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), HelloInterval);
        Timers.StartSingleTimer(nameof(End), new End(Ending.NeverJoined), _timeToJoin);
        ScheduleCertificateCheck();
    }

    protected override void PreRestart(Exception reason, object message) =>
        Finish(new End(Ending.Refused, $"The worker crashed: {reason.Message}"));

    // The actor also stops without Finish when its node does.
    protected override void PostStop()
    {
        _stopping.Cancel();
        foreach (var slot in _slots)
        {
            slot.Dispose();
        }

        var ending = _coordinator is null ? Ending.NeverJoined : Ending.Disconnected;
        _result.TrySetResult(new WorkerResult(ending, _runsPlayed));
    }

    private void Joining()
    {
        Receive<Tick>(_ => SendHello());
        Receive<TurnedAway>(refusal => Finish(new End(Ending.Refused, refusal.Reason)));
        Receive<CheckCertificates>(StartCheckingCertificates);
        Receive<CertificatesChecked>(EndIfRefused);
        Receive<BriefingPart>(BeginFetching);
        ReceiveEndings();
    }

    private void Fetching(BriefingDownload download)
    {
        Receive<Tick>(_ => FetchNextPart(download));
        Receive<BriefingPart>(part => AppendPart(download, part));
        Receive<SlotsOpened>(BeginWorking);
        Receive<ProgramMismatch>(Decline);
        ReceiveEndings();
    }

    private void Working()
    {
        Receive<Tick>(_ => _coordinator.Tell(new Ready(_slots.Length)));
        Receive<Batch>(AnswerBatch);
        Receive<Results>(SendResults);
        ReceiveEndings();
    }

    /// <summary>Adds the handlers that every state has.</summary>
    private void ReceiveEndings()
    {
        Receive<End>(Finish);
        Receive<Dismiss>(_ => Finish(new End(Ending.Dismissed)));
        Receive<ClusterEvent.UnreachableMember>(IsAboutCoordinator, _ => Finish(new End(Ending.Disconnected)));
        Receive<ClusterEvent.IMemberEvent>(RemovesCoordinatorOrSelf, _ => Finish(new End(Ending.Disconnected)));
    }

    private bool IsAboutCoordinator(ClusterEvent.UnreachableMember silent) =>
        silent.Member.Address == _coordinatorAddress;

    private bool RemovesCoordinatorOrSelf(ClusterEvent.IMemberEvent change)
    {
        var member = change.Member;
        var isGone = member.Status is MemberStatus.Down or MemberStatus.Removed;
        var isCoordinator = member.Address == _coordinatorAddress;
        var isSelf = member.UniqueAddress == _cluster.SelfUniqueAddress;
        return isGone && (isCoordinator || isSelf);
    }

    private void SendHello()
    {
        var coordinatorPath = new RootActorPath(_coordinatorAddress) / "user" / CoordinatorActor.Name;
        Context.ActorSelection(coordinatorPath).Tell(new Hello(_worker.Version));
    }

    private void ScheduleCertificateCheck()
    {
        if (_worker.Credentials is { } credentials)
        {
            var check = new CheckCertificates(credentials);
            Timers.StartSingleTimer(nameof(CheckCertificates), check, CertificateCheckInterval);
        }
    }

    private void StartCheckingCertificates(CheckCertificates check) =>
        Diagnosis
            .FindRefusalAsync(_worker.Coordinator, check.Credentials)
            .PipeTo(Self, success: refusal => new CertificatesChecked(refusal));

    private void EndIfRefused(CertificatesChecked check)
    {
        if (check.Refusal is { } refusal)
        {
            Finish(new End(Ending.Refused, $"Cannot join {_worker.Coordinator}. {refusal}"));
            return;
        }

        ScheduleCertificateCheck();
    }

    private void BeginFetching(BriefingPart firstPart)
    {
        _coordinator = Sender;
        Timers.Cancel(nameof(End));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Tick.Interval);
        var download = new BriefingDownload(firstPart.Total);
        Become(() => Fetching(download));
        AppendPart(download, firstPart);
    }

    private void AppendPart(BriefingDownload download, BriefingPart part)
    {
        if (!download.TryAppend(part))
        {
            return;
        }

        if (download.IsComplete)
        {
            StartOpeningSlots(download);
        }
        else
        {
            FetchNextPart(download);
        }
    }

    private void FetchNextPart(BriefingDownload download)
    {
        if (!download.IsComplete)
        {
            _coordinator.Tell(new Fetch(download.ReceivedBytes));
        }
    }

    // Reading a briefing's tables can take long, so it is done off the actor's thread.
    private void StartOpeningSlots(BriefingDownload download)
    {
        var system = Context.System;
        Task.Run(() => OpenSlots(download.ToBriefing(), system)).PipeTo(Self, failure: CannotPlay);
    }

    /// <returns>A <see cref="SlotsOpened"/>, or a <see cref="ProgramMismatch"/>.</returns>
    private object OpenSlots(Briefing briefing, ActorSystem system)
    {
        var programs = ProgramRecord.ReadAll(_worker.Externals);
        var fingerprints = programs.ToDictionary(program => program.Key, program => program.Value.Fingerprint);
        if (ProgramMismatch.Find(briefing.Fingerprints, fingerprints) is { } mismatch)
        {
            return mismatch;
        }

        var plan = briefing.ReadPlan(_worker.Externals);
        return new SlotsOpened(LocalSlot.Open(_worker.FitSlots(plan), system, plan, briefing.Metrics));
    }

    private void Decline(ProgramMismatch mismatch)
    {
        _coordinator.Tell(mismatch);
        Finish(new End(Ending.Refused, mismatch.DescribeToWorker()));
    }

    private void BeginWorking(SlotsOpened opened)
    {
        _slots = opened.Slots;
        _worker.Announce($"Joined {_worker.Coordinator} as {Endpoint.FromAddress(_cluster.SelfAddress)}.");
        Become(Working);

        // Sends the first Ready without waiting for the timer.
        Self.Tell(new Tick());
    }

    private void AnswerBatch(Batch batch)
    {
        var latest = _latestBySlot[batch.Slot];
        if (batch.Number > latest.Number)
        {
            StartPlaying(batch);
            return;
        }

        // The coordinator repeats a batch until it has the results, so these may have been lost on the way.
        if (batch.Number == latest.Number && latest.Results is not null)
        {
            _coordinator.Tell(latest.Results);
        }
    }

    private void StartPlaying(Batch batch)
    {
        _latestBySlot[batch.Slot] = new LatestBatch(batch.Number, Results: null);
        var slot = _slots[batch.Slot];
        var stopping = _stopping.Token;
        var playing = Task.Run(() => slot.PlayAsync(batch.Trials, stopping));
        playing.PipeTo(Self, success: trials => new Results(batch.Slot, batch.Number, trials), failure: CannotPlay);
    }

    private void SendResults(Results results)
    {
        _runsPlayed += results.Trials.Sum(trial => trial.Runs.Count);
        _latestBySlot[results.Slot].Results = results;
        _coordinator.Tell(results);
    }

    private static End CannotPlay(Exception error) =>
        new(Ending.Refused, $"The worker cannot play this study: {error.GetBaseException().Message}");

    private void Finish(End end)
    {
        _stopping.Cancel();
        _coordinator?.Tell(new Farewell());
        _result.TrySetResult(new WorkerResult(end.Ending, _runsPlayed, end.Reason));
        Context.Stop(Self);
    }

    /// <summary>From this process: stop working.</summary>
    public sealed record End(Ending Ending, Message? Reason = null);

    /// <summary>From this actor's timer: see whether a certificate is what keeps the worker out.</summary>
    private sealed record CheckCertificates(Credentials Credentials);

    /// <summary>From this actor to itself. The refusal is null if none was seen.</summary>
    private sealed record CertificatesChecked(Message? Refusal);

    /// <summary>From this actor to itself: the briefing has been read, and these slots can play it.</summary>
    private sealed record SlotsOpened(LocalSlot[] Slots);

    /// <summary>The last batch that a slot was given. Its results are null while it is being played.</summary>
    private record struct LatestBatch(long Number, Results? Results);
}

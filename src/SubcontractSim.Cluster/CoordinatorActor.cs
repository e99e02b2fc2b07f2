using Akka.Actor;
using Akka.Cluster;
using SubcontractSim.Input;
using SubcontractSim.Studies.Running;

namespace SubcontractSim.Cluster;

/// <summary>Founds the cluster, briefs the workers, and gives up the slots of those that fall silent.</summary>
internal sealed class CoordinatorActor : ReceiveActor, IWithTimers
{
    public const string Name = "coordinator";

    // A part stays well below the size of a network frame, because JSON makes it a third larger.
    private const int BriefingPartBytes = WireSerializer.FrameBytes / 8;

    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);

    // A worker has no slots until it has been briefed.
    private readonly Dictionary<IActorRef, RemoteSlot[]> _slotsByWorker = [];

    // The workers that were dismissed and have not yet said farewell.
    private readonly HashSet<IActorRef> _awaitedFarewells = [];
    private readonly string _version;
    private readonly byte[] _briefing;
    private readonly Hooks _hooks;

    public CoordinatorActor(string version, byte[] briefing, Hooks hooks)
    {
        _version = version;
        _briefing = briefing;
        _hooks = hooks;
        Coordinating();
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
    protected override void PostStop()
    {
        foreach (var slot in AllSlots())
        {
            slot.MarkLost();
        }
    }

    private void Coordinating()
    {
        Receive<Hello>(AnswerHello);
        Receive<Fetch>(AnswerFetch);
        Receive<ProgramMismatch>(TurnAwayMismatched);
        Receive<Ready>(AddSlots);
        Receive<Results>(PassResultsToSlot);
        Receive<Farewell>(_ => RemoveFromCluster(Sender.Path.Address, "has left"));
        Receive<ClusterEvent.UnreachableMember>(silent => RemoveFromCluster(silent.Member.Address, "does not answer"));
        Receive<ClusterEvent.MemberRemoved>(removed => RemoveFromStudy(removed.Member.Address, "was removed"));
        Receive<Tick>(_ => ResendPendingBatches());
        Receive<Finish>(_ => BeginDismissing());
    }

    private void Dismissing()
    {
        Receive<Farewell>(_ =>
        {
            _awaitedFarewells.Remove(Sender);
            DismissRemainingWorkers();
        });
        Receive<Tick>(_ => DismissRemainingWorkers());
        Receive<Hello>(_ => Sender.Tell(new Dismiss()));
    }

    private void AnswerHello(Hello hello)
    {
        if (hello.Version != _version)
        {
            TurnAway(hello.Version);
            return;
        }

        // Only a member is watched for failure, so a worker that has not joined yet must ask again.
        if (!IsLiveMember(Sender.Path.Address))
        {
            return;
        }

        _slotsByWorker.TryAdd(Sender, []);
        SendBriefingPart(offset: 0);
    }

    private void TurnAway(string workerVersion)
    {
        var reason =
            $"The coordinator is version {_version} and the worker is version {workerVersion}. "
            + "Install the same on both.";
        Sender.Tell(new TurnedAway(reason));
        _hooks.Announce($"Worker {Endpoint.FromAddress(Sender.Path.Address)} was turned away. {reason}");
    }

    private void TurnAwayMismatched(ProgramMismatch mismatch)
    {
        if (_slotsByWorker.GetValueOrDefault(Sender) is not [])
        {
            return;
        }

        _slotsByWorker.Remove(Sender);
        _hooks.Announce($"Worker {Endpoint.FromAddress(Sender.Path.Address)} was turned away. {mismatch.Describe()}");
    }

    private bool IsLiveMember(Address address) =>
        _cluster.State.Members.Any(member => member.Address == address && member.Status != MemberStatus.Down);

    private void AnswerFetch(Fetch fetch)
    {
        var isAdmitted = _slotsByWorker.ContainsKey(Sender);
        if (isAdmitted && fetch.Offset < _briefing.Length)
        {
            SendBriefingPart(fetch.Offset);
        }
    }

    private void SendBriefingPart(int offset)
    {
        var end = Math.Min(offset + BriefingPartBytes, _briefing.Length);
        Sender.Tell(new BriefingPart(offset, _briefing.Length, _briefing[offset..end]));
    }

    private void AddSlots(Ready ready)
    {
        // A worker repeats this message, so only the first one from an admitted worker counts.
        var worker = Sender;
        if (!_slotsByWorker.TryGetValue(worker, out var knownSlots) || knownSlots.Length > 0)
        {
            return;
        }

        var name = Endpoint.FromAddress(worker.Path.Address).ToString();
        var slots = CreateSlots(worker, name, ready.Slots);
        _slotsByWorker[worker] = slots;
        _hooks.Announce($"Worker {name} has joined with {Wording.Count(slots.Length, "slot")}.");
        foreach (var slot in slots)
        {
            _hooks.AddSlot(slot);
        }

        ReportWorkerCount();
    }

    private RemoteSlot[] CreateSlots(IActorRef worker, string workerName, int count)
    {
        // Slots send from other threads, where Self cannot be read.
        var self = Self;
        void Send(Batch batch) => worker.Tell(batch, self);
        return [.. Enumerable.Range(0, count).Select(index => new RemoteSlot(workerName, index, Send))];
    }

    private void PassResultsToSlot(Results results)
    {
        if (_slotsByWorker.TryGetValue(Sender, out var slots))
        {
            var slot = slots.ElementAtOrDefault(results.Slot);
            slot?.Accept(results);
        }
    }

    private void ResendPendingBatches()
    {
        foreach (var slot in AllSlots())
        {
            slot.ResendPendingBatch();
        }
    }

    private void RemoveFromCluster(Address address, string whatHappened)
    {
        if (address == _cluster.SelfAddress)
        {
            return;
        }

        RemoveFromStudy(address, whatHappened);
        _cluster.Down(address);
    }

    private void RemoveFromStudy(Address address, string whatHappened)
    {
        var workers = _slotsByWorker.Keys.Where(worker => worker.Path.Address == address).ToList();
        foreach (var worker in workers)
        {
            foreach (var slot in _slotsByWorker[worker])
            {
                slot.MarkLost();
            }

            _slotsByWorker.Remove(worker);
            _hooks.Announce($"Worker {Endpoint.FromAddress(address)} {whatHappened}. Its work is handed out again.");
        }

        ReportWorkerCount();
    }

    private IEnumerable<RemoteSlot> AllSlots() => _slotsByWorker.Values.SelectMany(slots => slots);

    private void ReportWorkerCount()
    {
        var workersWithSlots = _slotsByWorker.Values.Count(slots => slots.Length > 0);
        _hooks.SetWorkerCount(workersWithSlots);
    }

    private void BeginDismissing()
    {
        _awaitedFarewells.UnionWith(_slotsByWorker.Keys);
        Become(Dismissing);
        DismissRemainingWorkers();
    }

    private void DismissRemainingWorkers()
    {
        if (_awaitedFarewells.Count == 0)
        {
            Context.Stop(Self);
            return;
        }

        foreach (var worker in _awaitedFarewells)
        {
            worker.Tell(new Dismiss());
        }
    }

    /// <summary>From this process: dismiss the workers, and stop.</summary>
    public sealed record Finish;

    /// <summary>How the actor reports to the rest of this process.</summary>
    public sealed record Hooks(Action<ISlot> AddSlot, Action<string> Announce, Action<int> SetWorkerCount);
}

using Akka.Actor;
using SubcontractSim.Market.Actors;
using SubcontractSim.Market.Clock;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

/// <summary>
/// A subcontractor and its agents, which play one round at a time. The actors are kept between rounds, because making
/// them costs far more than their messages, but only what a bidder remembers carries over. Disposal stops
/// them.
/// </summary>
public sealed class Marketplace(ActorSystem system) : IDisposable
{
    private const string SystemEnded = "The actor system has ended.";

    // Numbers the actors of all marketplaces, since names must be unique in an actor system.
    private static int s_actorCount;

    private readonly RoundLog? _log = system.Settings.Setup.Get<RoundLog>().GetOrElse(null!);

    // This source is cancelled but never disposed of. It has no timer to free, and a round may still be reading it.
    private readonly CancellationTokenSource _disposal = new();

    // Guards the fields below, since another thread may dispose of the marketplace while a round starts.
    private readonly Lock _gate = new();
    private readonly Dictionary<Policy, Policy> _employed = [];
    private IActorRef? _subcontractor;
    private IActorRef? _agentGroup;
    private long _round;

    /// <summary>
    /// What the actor system's configuration must hold. The throughput is how many messages an actor may handle before
    /// it gives up its thread. It is high because the subcontractor gets two messages from every agent.
    /// </summary>
    public static string Settings { get; } =
        $"""
            {SameThreadExecutor.Dispatcher}.executor = "{typeof(SameThreadExecutor.Configurator).AssemblyQualifiedName}"
            {RoundMailbox.Name}.mailbox-type = "{typeof(RoundMailbox).AssemblyQualifiedName}"
            {SameThreadExecutor.Dispatcher}.throughput = 1000
            """;

    /// <summary>
    /// Plays one round of a run to its end. After a round that failed or was cancelled, the next
    /// one has fresh actors. The actors run on the caller's thread until the round ends or has to wait for a search.
    /// If the log fails, its exception is thrown when the round has ended.
    /// </summary>
    /// <param name="round">From 1. A run's rounds must be played in order.</param>
    /// <exception cref="OperationCanceledException">The round was cancelled.</exception>
    /// <exception cref="ObjectDisposedException">The marketplace has been disposed of.</exception>
    /// <exception cref="RoundFailedException">The round could not finish, or its actor system ended.</exception>
    internal async Task<Outcome> PlayAsync(Simulation run, int round, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var roundCancellation = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _disposal.Token);

        // Only a search can be stopped early and still give a schedule. Any other policy is stopped only when the round
        // ends.
        using var deadline = run.Policy.IsSearch ? run.Search.Start(roundCancellation.Token) : null;
        var search = deadline?.Control ?? run.Search with { Stop = roundCancellation.Token };
        var narrator = _log is null ? null : new Narrator(_log, run, round);
        try
        {
            Task<Settlement> Play() =>
                SameThreadExecutor.RunHere(() => StartRound(run, round, search, narrator, roundCancellation.Token));

            // On the clock, the subcontractor blocks while each plan is made. This thread must stay free to notice if
            // the round ends early.
            var reply = run.Policy.IsRule || !run.IsOnClock ? Play() : Task.Run(Play, CancellationToken.None);
            await Task.WhenAny(reply.WaitAsync(roundCancellation.Token), system.WhenTerminated);

            // These checks come first, because a cancelled search returns its best schedule so far. That may arrive
            // as a reply, and must not pass for the round's outcome.
            cancellation.ThrowIfCancellationRequested();
            ThrowIfDisposed();
            narrator?.ThrowIfLogFailed();
            if (!reply.IsCompleted)
            {
                throw new RoundFailedException(SystemEnded);
            }

            var settlement = await reply;
            var certificate = settlement.Award?.Certificate ?? HindsightCertificate.Certify(run, settlement, search);

            // A bound that was cut short by the round's end must not pass for the full one.
            cancellation.ThrowIfCancellationRequested();
            ThrowIfDisposed();
            return Outcome.Of(run, settlement, certificate with { RanOutOfTime = deadline?.HasPassed ?? false });
        }
        catch
        {
            roundCancellation.Cancel();
            StopActors();
            throw;
        }
    }

    /// <summary>
    /// Ends any round, its search and the policies' programs, and tells the actors to stop. It does not wait for the
    /// actors.
    /// </summary>
    public void Dispose()
    {
        _disposal.Cancel();
        StopActors();
        lock (_gate)
        {
            foreach (var program in _employed.Values.OfType<IDisposable>())
            {
                program.Dispose();
            }
        }
    }

    /// <returns>The subcontractor's reply.</returns>
    private Task<Settlement> StartRound(
        Simulation run,
        int round,
        SearchControl search,
        Narrator? narrator,
        CancellationToken cancellation
    )
    {
        lock (_gate)
        {
            ThrowIfDisposed();
            _round++;
            _subcontractor ??= CreateActor(Props.Create<SubcontractorActor>(), "subcontractor");
            _agentGroup ??= CreateActor(Props.Create<AgentGroupActor>(), "agents");
            var relay = run.IsOnClock ? new Relay(_round, run.Agents, _subcontractor) : null;
            var open = new Open(_round, run.Agents.Length, run.Terms, Employ(run.Policy))
            {
                Search = search,
                Relay = relay,
                Kind = run.Kind,
                Commentary = run.EventHappened is { } reader ? new Commentary(run.Policy, run.Terms, reader) : null,
                Narrator = narrator,
                EventHappened = narrator is null ? run.EventHappened : run.EventHappened + narrator.LogEvent,
                Cancellation = cancellation,
            };
            _subcontractor.Tell(open, ActorRefs.NoSender);
            var firstRound = _round - (round - 1);
            var assign = new Assign(_round, run.Agents, firstRound, run.Terms.Rounds, _subcontractor) { Relay = relay };
            _agentGroup.Tell(assign, ActorRefs.NoSender);
            return open.Reply.Task;
        }
    }

    private Policy Employ(Policy policy)
    {
        if (!_employed.TryGetValue(policy, out var employed))
        {
            employed = policy.Employ();
            _employed.Add(policy, employed);
        }

        return employed;
    }

    private IActorRef CreateActor(Props props, string role)
    {
        var number = Interlocked.Increment(ref s_actorCount);
        try
        {
            return system.ActorOf(props.InMarket(), $"{role}-{number}");
        }
        catch (InvalidOperationException)
        {
            // This is how Akka refuses a new actor once its system has begun to terminate.
            throw new RoundFailedException(SystemEnded);
        }
    }

    private void StopActors()
    {
        lock (_gate)
        {
            _subcontractor?.Tell(PoisonPill.Instance);
            _subcontractor = null;
            _agentGroup?.Tell(PoisonPill.Instance);
            _agentGroup = null;
        }
    }

    private void ThrowIfDisposed() => ObjectDisposedException.ThrowIf(_disposal.IsCancellationRequested, this);
}

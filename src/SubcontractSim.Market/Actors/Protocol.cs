using Akka.Actor;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Dispatching;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Actors;

// The messages of a round, in the order in which they are sent. Agents are numbered from 0.

/// <summary>A message that belongs to one round. In any other round it is ignored.</summary>
internal abstract record RoundMessage(long Round);

/// <summary>To the subcontractor: expect this many submissions.</summary>
internal sealed record Open(long Round, int Agents, Terms Terms, Policy Policy) : RoundMessage(Round)
{
    /// <summary>The limits on searches. Their stop token stops the policy.</summary>
    public SearchControl Search { get; init; } = SearchControl.Default;

    /// <summary>Null if the orders are settled as one batch.</summary>
    public Relay? Relay { get; init; }

    /// <summary>What kind of market this is. It chooses a dispatcher, and no policy sees it.</summary>
    public MarketKind Kind { get; init; }

    /// <summary>Null unless the round is logged.</summary>
    public Narrator? Narrator { get; init; }

    /// <summary>Null unless the reasons for the decisions are read.</summary>
    public Commentary? Commentary { get; init; }

    /// <summary>Gets each event on the clock.</summary>
    public Action<MarketEvent>? EventHappened { get; init; }

    /// <summary>
    /// Ends the round when cancelled. The thread that waits for the outcome cannot end the round itself while it is
    /// running the actors.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Gets the settlement or the failure. Akka's Ask would make and stop an actor in every round.</summary>
    public TaskCompletionSource<Settlement> Reply { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <summary>
/// To the group: have an actor ready for each share of these agents. In a batch the group passes this on to every
/// actor, which then bids for its share.
/// </summary>
/// <param name="FirstRound">The first round of this run. In a new run an agent has a new bidder.</param>
/// <param name="Rounds">How many rounds the run has.</param>
internal sealed record Assign(long Round, Agent[] Agents, long FirstRound, int Rounds, IActorRef Subcontractor)
    : RoundMessage(Round)
{
    /// <summary>The size of each actor's share. The last may be smaller.</summary>
    public int AgentsPerActor { get; } = AgentActors.AgentsOnEach(Agents.Length);

    /// <inheritdoc cref="Open.Relay"/>
    public Relay? Relay { get; init; }
}

/// <summary>From the clock to an agent: you arrive now.</summary>
internal sealed record Arrive(int Agent, Assign Assignment) : RoundMessage(Assignment.Round);

/// <summary>From an agent: my order, as I state it.</summary>
internal sealed record Submit(long Round, int Agent, Order Order) : RoundMessage(Round);

/// <summary>From the subcontractor to itself: the schedule and the prices of a batch are ready.</summary>
internal sealed record Solved(long Round, Award Award) : RoundMessage(Round);

/// <summary>To an agent on the clock: a shared processor works on your job from this moment on.</summary>
internal sealed record PieceStarts(long Round, int Agent, Moment WorkStart, double Speed) : RoundMessage(Round);

/// <summary>To an agent on the clock: your piece ends now.</summary>
internal sealed record PieceIsCut(long Round, int Agent) : RoundMessage(Round);

/// <summary>From the clock to an agent: this is the moment at which you asked to be woken.</summary>
internal sealed record Wake(long Round, int Agent) : RoundMessage(Round);

/// <summary>From an agent on the clock: my job is finished.</summary>
internal sealed record Finished(long Round, int Agent, Moment At) : RoundMessage(Round);

/// <summary>To an agent: these are the pieces of your job on shared processors, and this is their price.</summary>
internal sealed record Contract(long Round, int Agent, Piece[] Pieces, Charge Charge) : RoundMessage(Round);

/// <summary>To an agent: your job gets no piece.</summary>
/// <param name="AsksForAccount">
/// Whether the agent must report its account. Otherwise the subcontractor works the account out from the bid.
/// </param>
internal sealed record Refusal(long Round, int Agent, bool AsksForAccount) : RoundMessage(Round);

/// <summary>From an agent in a batch: my account.</summary>
internal sealed record Report(long Round, int Agent, Account Account) : RoundMessage(Round);

/// <summary>
/// From the clock to the subcontractor: nothing more will happen, and these are the agents' accounts.
/// </summary>
internal sealed record Close(long Round, Account[] Accounts) : RoundMessage(Round);

/// <summary>To the subcontractor: the round cannot finish.</summary>
internal sealed record Abandon(long Round, string Cause, Exception? Error = null) : RoundMessage(Round);

/// <summary>From the subcontractor's timer: if nothing has happened since the last check, an agent is silent.</summary>
internal sealed record CheckProgress
{
    public static CheckProgress Instance { get; } = new();
}

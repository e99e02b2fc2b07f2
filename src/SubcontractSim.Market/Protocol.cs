using Akka.Actor;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Market;

// The messages of a round, in the order in which they are sent. Agents are numbered from 0 by arrival.

/// <summary>A message that belongs to one round. In any other round it is ignored.</summary>
internal abstract record RoundMessage(long Round);

/// <summary>To the subcontractor: expect this many submissions. It answers with an outcome or a failure.</summary>
internal sealed record Open(long Round, int Agents, int Processors, Func<Instance, Solution> Solve)
    : RoundMessage(Round);

/// <summary>To a group: give these jobs to your agents.</summary>
internal sealed record AssignAll(long Round, int FirstAgent, ReadOnlyMemory<Job> Jobs, IActorRef Subcontractor)
    : RoundMessage(Round);

/// <summary>To an agent: hold this job, and submit it.</summary>
/// <param name="Crashes">How often the agent has crashed in this round.</param>
internal sealed record Assign(long Round, int Agent, Job Job, IActorRef Subcontractor, int Crashes = 0)
    : RoundMessage(Round);

/// <summary>From an agent: my job.</summary>
internal sealed record Submit(long Round, int Agent, Job Job) : RoundMessage(Round);

/// <summary>From the subcontractor to itself: the policy has finished.</summary>
internal sealed record Solved(long Round, Solution Solution) : RoundMessage(Round);

/// <summary>To an agent: this piece of your job runs on a shared processor.</summary>
internal sealed record Contract(long Round, Piece Piece) : RoundMessage(Round);

/// <summary>To an agent: your job gets no piece.</summary>
internal sealed record Refusal(long Round) : RoundMessage(Round);

/// <summary>From an agent: my speedup, completion and payment.</summary>
internal sealed record Report(long Round, int Agent, Settlement Settlement) : RoundMessage(Round);

/// <summary>To the subcontractor: the round cannot finish.</summary>
internal sealed record Abandon(long Round, string Cause, Exception? Error = null) : RoundMessage(Round);

/// <summary>From the subcontractor's timer: if nothing has happened since the last check, an agent is silent.</summary>
internal sealed record CheckProgress
{
    public static CheckProgress Instance { get; } = new();
}

using System.Globalization;
using Akka.Actor;

namespace SubcontractSim.Market;

/// <summary>
/// The parent of some agents. It makes them when they are first needed, and keeps them for later rounds.
/// </summary>
internal sealed class AgentGroupActor(Props agent) : ActorBase
{
    /// <summary>Akka keeps a parent's children in an immutable tree, which is slow to grow past this.</summary>
    public const int Size = 1000;

    private readonly List<IActorRef> _agents = [];

    protected override bool Receive(object message)
    {
        if (message is not AssignAll all)
        {
            return false;
        }

        for (var i = 0; i < all.Jobs.Length; i++)
        {
            var number = all.FirstAgent + i;
            if (i == _agents.Count)
            {
                _agents.Add(Context.ActorOf(agent, (number + 1).ToString(CultureInfo.InvariantCulture)));
            }

            _agents[i].Tell(new Assign(all.Round, number, all.Jobs.Span[i], all.Subcontractor), ActorRefs.NoSender);
        }

        return true;
    }
}

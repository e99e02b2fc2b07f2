using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>An agent's side of the protocol, with the test as its subcontractor.</summary>
public class AgentTests : MarketKit
{
    private static readonly Job Job = new(52, 2);
    private static readonly Piece Fitting = new(4, 1, 16, 34);
    private static readonly Contract Impossible = new(2, new Piece(4, 1, 0, 50));

    private readonly IActorRef _agent;

    public AgentTests()
    {
        _agent = Sys.ActorOf(AgentActor.Props);
        _agent.Tell(new Assign(2, 4, Job, TestActor));
        ExpectMsg(new Submit(2, 4, Job));
    }

    [Fact]
    public void It_works_out_its_settlement_from_its_contract()
    {
        _agent.Tell(new Contract(2, Fitting));

        ExpectMsg(new Report(2, 4, new Settlement(Fitting, Speedup: 18, Completion: 34, Payment: 36, IsServed: true)));
    }

    [Fact]
    public void It_ignores_an_earlier_round_and_pays_nothing_when_refused()
    {
        _agent.Tell(new Contract(1, Fitting));
        _agent.Tell(new Assign(1, 4, new Job(1), TestActor));
        _agent.Tell(new Refusal(2));

        ExpectMsg(new Report(2, 4, new Settlement(null, Speedup: 0, Completion: 52, Payment: 0, IsServed: false)));
    }

    [Fact]
    public void After_a_crash_it_is_restarted_with_its_job()
    {
        _agent.Tell(Impossible);
        ExpectMsg(new Submit(2, 4, Job));
        _agent.Tell(new Contract(2, Fitting));

        Assert.Equal(36, ExpectMsg<Report>().Settlement.Payment);
    }

    [Fact]
    public void One_that_keeps_crashing_gives_up_the_round_with_the_cause()
    {
        for (var crash = 0; crash < 3; crash++)
        {
            _agent.Tell(Impossible);
            ExpectMsg<Submit>();
        }

        _agent.Tell(Impossible);

        ExpectMsg(new Abandon(2, "Agent 5 keeps crashing: The contract does not fit the job."));
    }
}

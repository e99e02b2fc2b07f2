using Akka.Actor;
using SubcontractSim.Market;
using SubcontractSim.Market.Actors;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>An agent's side of the protocol, with the test as its subcontractor.</summary>
public class AgentTests : MarketKit
{
    private const int Round = 2;
    private const int EarlierRound = 1;
    private const int Agent = 4;

    private static readonly Piece FittingPiece = new(Agent, Processor: 1, Start: 16, End: 34);
    private static readonly Piece[] Pieces = [FittingPiece];
    private static readonly Charge Price = new(20);
    private static readonly Submit Submission = new(Round, Agent, new Order(Duration: 52, Weight: 1.5));
    private static readonly Contract ImpossibleContract = new(Round, Agent, [FittingPiece with { End = 50 }], Price);

    private readonly IActorRef _agent;

    public AgentTests()
    {
        _agent = Sys.ActorOf(AgentActor.CreateProps(share: Agent));
        var agents = AgentsOf([.. Enumerable.Repeat(new Job(1), Agent), new Job(52, weight: 2)], new Shading(0.25));
        _agent.Tell(new Assign(Round, agents, FirstRound: Round, Rounds: 1, TestActor));
        ExpectMsg(Submission);
    }

    [Fact]
    public void It_works_out_its_account_from_its_contract()
    {
        _agent.Tell(new Contract(Round, Agent, Pieces, Price));

        var expected = new Account(
            Pieces,
            Speedup: 18,
            Completion: 34,
            Payment: 20,
            ShareServed: 1,
            Bid: 1.5,
            Surplus: 16
        );
        ExpectMsg(new Report(Round, Agent, expected));
    }

    [Fact]
    public void It_ignores_an_earlier_round_and_pays_nothing_when_refused()
    {
        _agent.Tell(new Contract(EarlierRound, Agent, Pieces, Price));
        _agent.Tell(new Assign(EarlierRound, AgentsOf([new Job(1)]), EarlierRound, Rounds: 1, TestActor));
        _agent.Tell(new Refusal(Round, Agent, AsksForAccount: true));

        var expected = new Account(
            Pieces: [],
            Speedup: 0,
            Completion: 52,
            Payment: 0,
            ShareServed: 0,
            Bid: 1.5,
            Surplus: 0
        );
        ExpectMsg(new Report(Round, Agent, expected));
    }

    [Fact]
    public void It_does_not_pay_more_than_it_bid()
    {
        _agent.Tell(new Contract(Round, Agent, Pieces, new Charge(27.5)));
        ExpectMsg(Submission);
        _agent.Tell(new Contract(Round, Agent, Pieces, new Charge(27)));

        Assert.Equal(27, ExpectMsg<Report>().Account.Payment);
    }

    [Fact]
    public void After_a_crash_it_is_restarted_with_its_job()
    {
        _agent.Tell(ImpossibleContract);
        ExpectMsg(Submission);
        _agent.Tell(new Contract(Round, Agent, Pieces, Price));

        Assert.Equal(20, ExpectMsg<Report>().Account.Payment);
    }

    [Fact]
    public void One_that_keeps_crashing_gives_up_the_round_with_the_cause()
    {
        for (var crash = 0; crash < 3; crash++)
        {
            _agent.Tell(ImpossibleContract);
            ExpectMsg<Submit>();
        }

        _agent.Tell(ImpossibleContract);

        var abandon = ExpectMsg<Abandon>();
        Assert.Equal(
            new Abandon(Round, "The actor of agent 5 keeps crashing: The contract does not fit the job."),
            abandon with
            {
                Error = null,
            }
        );
        Assert.IsType<ArgumentException>(abandon.Error);
    }
}

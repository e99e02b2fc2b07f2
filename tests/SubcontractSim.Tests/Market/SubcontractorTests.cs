using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.Xunit2;
using SubcontractSim.Market;
using SubcontractSim.Scheduling;
using Status = Akka.Actor.Status;

namespace SubcontractSim.Tests.Market;

/// <summary>An actor system for the market's tests, with time enough for a busy machine.</summary>
public abstract class MarketKit()
    : TestKit($"{Marketplace.Settings}\nakka.loglevel = off\nakka.test.single-expect-default = 30s")
{
    protected static readonly Job[] ThreeOrders = [new(52), new(12), new(26)];

    protected static Solution Standard(Instance instance) => Policy.Standard.Solve(instance);
}

/// <summary>The subcontractor's side of the protocol, with probes for agents.</summary>
public class SubcontractorTests : MarketKit
{
    private readonly IActorRef _subcontractor;
    private readonly TestProbe[] _agents;

    public SubcontractorTests() =>
        (_subcontractor, _agents) = (
            Sys.ActorOf(Props.Create<SubcontractorActor>()),
            [CreateTestProbe(), CreateTestProbe(), CreateTestProbe()]
        );

    [Fact]
    public void Submissions_in_any_order_give_the_same_outcome_even_among_twins()
    {
        Job[] twins = [new(8), new(8), new(8)];
        int[][] orders =
        [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ];
        foreach (var (round, order) in orders.Index())
        {
            Open(round);
            Array.ForEach(order, agent => Submit(round, agent, twins[agent]));
            Array.ForEach(order, agent => Settle(round, agent, twins[agent]));

            Assert.Equal(
                [new(0, 1, 0, 4), new(1, 1, 4, 6), new Piece(2, 1, 6, 7)],
                ExpectMsg<Outcome>().Settlements.Select(one => one.Piece!.Value)
            );
        }
    }

    [Fact]
    public void A_repeated_submission_or_report_counts_once()
    {
        Open(1);
        Submit(1, 0, ThreeOrders[0]);
        Submit(1, 0, new Job(999));
        Submit(1, 1, ThreeOrders[1]);
        Submit(1, 2, ThreeOrders[2]);
        var report = Settle(1, 0, ThreeOrders[0]);
        _subcontractor.Tell(report);
        Settle(1, 1, ThreeOrders[1]);
        Settle(1, 2, ThreeOrders[2]);

        Assert.Equal([18, 6, 10], ExpectMsg<Outcome>().Settlements.Select(one => one.Payment));
    }

    [Fact]
    public void Messages_from_an_earlier_round_are_ignored()
    {
        Open(2);
        Submit(1, 0, new Job(999));
        _subcontractor.Tell(new Abandon(1, "old news"));
        SubmitAll(2);
        SettleAll(2);

        Assert.Equal(34, ExpectMsg<Outcome>().Solution.Payoff);
    }

    [Fact]
    public void An_agent_that_submits_again_after_a_crash_gets_its_contract_again()
    {
        Open(1);
        SubmitAll(1);
        var contract = _agents[1].ExpectMsg<Contract>();
        Submit(1, 1, ThreeOrders[1]);

        Assert.Equal(contract, _agents[1].ExpectMsg<Contract>());
    }

    [Fact]
    public void An_agent_that_never_submits_fails_the_round_by_name()
    {
        Open(1);
        Submit(1, 0, ThreeOrders[0]);
        _subcontractor.Tell(CheckProgress.Instance);
        Submit(1, 2, ThreeOrders[2]);
        Stall();

        Assert.Equal("No submission came from agent 2.", Failure());
    }

    [Fact]
    public void An_agent_that_never_reports_fails_the_round_with_no_partial_payoff()
    {
        Open(1);
        SubmitAll(1);
        Settle(1, 0, ThreeOrders[0]);
        Stall();

        Assert.Equal("No report came from agent 2 and 1 more.", Failure());
    }

    [Fact]
    public void A_long_search_is_not_silence_and_does_not_block_the_actor()
    {
        using var finish = new ManualResetEventSlim();
        Open(1, instance => finish.Wait(SubsimProcess.Patience) ? Standard(instance) : throw new TimeoutException());
        SubmitAll(1);
        Stall();
        _subcontractor.Tell(new Identify(1));
        ExpectMsg<ActorIdentity>();
        finish.Set();
        SettleAll(1);

        Assert.Equal(34, ExpectMsg<Outcome>().Solution.Payoff);
    }

    [Fact]
    public void Payments_that_disagree_with_the_payoff_fail_the_round()
    {
        Open(1);
        SubmitAll(1);
        Settle(1, 0, new Job(52, weight: 2));
        Settle(1, 1, ThreeOrders[1]);
        Settle(1, 2, ThreeOrders[2]);

        Assert.Equal("The agents report paying 52, but the payoff is 34.", Failure());
    }

    [Fact]
    public void A_subcontractor_that_crashes_fails_the_round()
    {
        Open(1);
        _subcontractor.Tell(new Submit(1, Agent: 99, ThreeOrders[0]));

        Assert.StartsWith("The subcontractor crashed", Failure());
    }

    private void Open(int round, Func<Instance, Solution>? solve = null) =>
        _subcontractor.Tell(new Open(round, 3, 1, solve ?? Standard), TestActor);

    private void Submit(int round, int agent, Job job) =>
        _subcontractor.Tell(new Submit(round, agent, job), _agents[agent]);

    private void SubmitAll(int round) => Array.ForEach([0, 1, 2], agent => Submit(round, agent, ThreeOrders[agent]));

    private void SettleAll(int round) => Array.ForEach([0, 1, 2], agent => Settle(round, agent, ThreeOrders[agent]));

    private Report Settle(int round, int agent, Job job)
    {
        var report = new Report(round, agent, Settlement.Under(job, _agents[agent].ExpectMsg<Contract>().Piece));
        _subcontractor.Tell(report, _agents[agent]);
        return report;
    }

    private void Stall()
    {
        _subcontractor.Tell(CheckProgress.Instance);
        _subcontractor.Tell(CheckProgress.Instance);
    }

    private string Failure() => Assert.IsType<RoundFailedException>(ExpectMsg<Status.Failure>().Cause).Message;
}

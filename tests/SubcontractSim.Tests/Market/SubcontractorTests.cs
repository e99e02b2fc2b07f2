using Akka.Actor;
using Akka.TestKit;
using SubcontractSim.Market;
using SubcontractSim.Market.Actors;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Tests.Market;

/// <summary>The subcontractor's side of the protocol, with probes for agents.</summary>
public class SubcontractorTests : MarketKit
{
    private readonly IActorRef _subcontractor;
    private readonly TestProbe[] _agents;
    private Task<Settlement>? _reply;

    public SubcontractorTests()
    {
        _subcontractor = Sys.ActorOf(Props.Create<SubcontractorActor>());
        _agents = [CreateTestProbe(), CreateTestProbe(), CreateTestProbe()];
    }

    [Fact]
    public void Submissions_in_any_order_give_the_same_outcome_even_for_identical_jobs()
    {
        Job[] identicalJobs = [new(8), new(8), new(8)];
        Piece[] expectedPieces = [new(0, 1, 0, 4), new(1, 1, 4, 6), new(2, 1, 6, 7)];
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
            foreach (var agent in order)
            {
                Submit(round, agent, identicalJobs[agent]);
            }

            foreach (var agent in order)
            {
                Settle(round, agent, identicalJobs[agent]);
            }

            var pieces = ExpectSettlement().Accounts.SelectMany(account => account.Pieces);
            Assert.Equal(expectedPieces, pieces);
        }
    }

    [Fact]
    public void A_repeated_submission_or_report_counts_once()
    {
        Open(round: 1);
        Submit(round: 1, agent: 0, ThreeOrders[0]);
        Submit(round: 1, agent: 0, new Job(999));
        Submit(round: 1, agent: 1, ThreeOrders[1]);
        Submit(round: 1, agent: 2, ThreeOrders[2]);
        var report = Settle(round: 1, agent: 0, ThreeOrders[0]);
        _subcontractor.Tell(report);
        Settle(round: 1, agent: 1, ThreeOrders[1]);
        Settle(round: 1, agent: 2, ThreeOrders[2]);

        Assert.Equal([18, 6, 10], ExpectSettlement().Accounts.Select(account => account.Payment));
    }

    [Fact]
    public void Messages_from_an_earlier_round_are_ignored()
    {
        Open(round: 2);
        Submit(round: 1, agent: 0, new Job(999));
        _subcontractor.Tell(new Abandon(Round: 1, "old news"));
        SubmitAll(round: 2);
        SettleAll(round: 2);

        Assert.Equal(34, ExpectSettlement().Payoff);
    }

    [Fact]
    public void An_agent_that_submits_again_after_a_crash_gets_its_contract_again()
    {
        Open(round: 1);
        SubmitAll(round: 1);
        var contract = _agents[1].ExpectMsg<Contract>();
        Submit(round: 1, agent: 1, ThreeOrders[1]);

        Assert.Equal(contract, _agents[1].ExpectMsg<Contract>());
    }

    [Fact]
    public void An_agent_that_never_submits_fails_the_round_by_name()
    {
        Open(round: 1);
        Submit(round: 1, agent: 0, ThreeOrders[0]);
        _subcontractor.Tell(CheckProgress.Instance);
        Submit(round: 1, agent: 2, ThreeOrders[2]);
        Stall();

        Assert.Equal("No submission came from agent 2.", ExpectFailureMessage());
    }

    [Fact]
    public void An_agent_that_never_reports_fails_the_round_with_no_partial_payoff()
    {
        Open(round: 1);
        SubmitAll(round: 1);
        Settle(round: 1, agent: 0, ThreeOrders[0]);
        Stall();

        Assert.Equal("No report came from agent 2 and 1 more.", ExpectFailureMessage());
    }

    [Fact]
    public void A_single_round_tells_a_refused_agent_and_files_its_account()
    {
        Open(round: 1);
        SubmitWithFirstRefused();

        _agents[0].ExpectMsg(new Refusal(Round: 1, Agent: 0, AsksForAccount: false));
        var expected = new Account([], Bid: 1, Speedup: 0, Completion: 2, Payment: 0, Surplus: 0, ShareServed: 0);
        Assert.Equal(expected, ExpectSettlement().Accounts[0]);
    }

    [Fact]
    public void One_of_several_rounds_waits_until_a_refused_agent_has_learnt_from_it()
    {
        Open(round: 1, rounds: 2);
        SubmitWithFirstRefused();
        Stall();

        _agents[0].ExpectMsg(new Refusal(Round: 1, Agent: 0, AsksForAccount: true));
        Assert.Equal("No report came from agent 1.", ExpectFailureMessage());
    }

    [Fact]
    public void A_long_search_is_not_silence_and_does_not_block_the_actor()
    {
        using var finish = new ManualResetEventSlim();
        void WaitUntilAllowed(CancellationToken stop) => Assert.True(finish.Wait(SubsimProcess.HangTimeout, stop));

        Open(round: 1, new ScriptedPolicy(WaitUntilAllowed));
        SubmitAll(round: 1);
        Stall();
        _subcontractor.Tell(new Identify(1));
        ExpectMsg<ActorIdentity>();
        finish.Set();
        SettleAll(round: 1);

        Assert.Equal(34, ExpectSettlement().Payoff);
    }

    [Fact]
    public void Payments_that_disagree_with_the_payoff_fail_the_round()
    {
        Open(round: 1);
        SubmitAll(round: 1);
        var pieces = _agents[0].ExpectMsg<Contract>().Pieces;
        var overpaid = Account.FromContract(OrderOf(ThreeOrders[0]), bid: 2, pieces, new Charge(36));
        _subcontractor.Tell(new Report(Round: 1, Agent: 0, overpaid));
        Settle(round: 1, agent: 1, ThreeOrders[1]);
        Settle(round: 1, agent: 2, ThreeOrders[2]);

        Assert.Equal("The agents report paying 52, but the payoff is 34.", ExpectFailureMessage());
    }

    [Fact]
    public void A_subcontractor_that_crashes_fails_the_round()
    {
        Open(round: 1);
        _subcontractor.Tell(new Submit(Round: 1, Agent: 99, new Order(Duration: 52, Weight: 1)));

        Assert.StartsWith("The subcontractor crashed", ExpectFailureMessage());
    }

    private void Open(int round, Policy? policy = null, int rounds = 1)
    {
        var open = new Open(round, Agents: 3, new Terms { Rounds = rounds }, policy ?? Policy.Standard);
        _reply = open.Reply.Task;
        _subcontractor.Tell(open);
    }

    private void Submit(int round, int agent, Job job) =>
        _subcontractor.Tell(new Submit(round, agent, OrderOf(job)), _agents[agent]);

    private void SubmitAll(int round)
    {
        foreach (var (agent, job) in ThreeOrders.Index())
        {
            Submit(round, agent, job);
        }
    }

    /// <summary>The first job is shorter and lighter than the others, so the key sequence leaves it out.</summary>
    private void SubmitWithFirstRefused()
    {
        Job[] jobs = [new(2, weight: 1), new(8, weight: 3), new(12, weight: 2)];
        foreach (var (agent, job) in jobs.Index())
        {
            Submit(round: 1, agent, job);
        }

        Settle(round: 1, agent: 1, jobs[1]);
        Settle(round: 1, agent: 2, jobs[2]);
    }

    private void SettleAll(int round)
    {
        foreach (var (agent, job) in ThreeOrders.Index())
        {
            Settle(round, agent, job);
        }
    }

    /// <summary>Waits for an agent's contract, and reports the account as a real agent would.</summary>
    private Report Settle(int round, int agent, Job job)
    {
        var contract = _agents[agent].ExpectMsg<Contract>();
        var report = new Report(
            round,
            agent,
            Account.FromContract(OrderOf(job), job.Weight, contract.Pieces, contract.Charge)
        );
        _subcontractor.Tell(report, _agents[agent]);
        return report;
    }

    /// <summary>Sends two progress checks with nothing between them, as the timer does in a stalled round.</summary>
    private void Stall()
    {
        _subcontractor.Tell(CheckProgress.Instance);
        _subcontractor.Tell(CheckProgress.Instance);
    }

    private Settlement ExpectSettlement() => _reply!.WaitAsync(SubsimProcess.HangTimeout).GetAwaiter().GetResult();

    private string ExpectFailureMessage() => Assert.Throws<RoundFailedException>(ExpectSettlement).Message;
}

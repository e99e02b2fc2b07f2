using Akka.Actor;
using SubcontractSim.Market.Pricing;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// A round whose orders all arrive together. The subcontractor collects the bids, has them scheduled and priced at
/// once, sends out the contracts and checks the reports.
/// </summary>
internal sealed class BatchRound(Open open, IActorRef subcontractor) : OpenRound(open)
{
    // In a very large market, only a limited number of answers is sent at first, and each report that comes back
    // releases one more. This keeps few messages in flight.
    private const int MaxAwaitedReports = AgentActors.MaxCount;

    private readonly Ledger _ledger = new(open.Agents);
    private readonly AgentAddress[] _addresses = new AgentAddress[open.Agents];

    // By agent. A refused agent has none.
    private readonly Contract?[] _contracts = new Contract?[open.Agents];

    // A refused agent's report holds nothing new. It only shows that the agent has learnt before the next round.
    private readonly bool _awaitsRefusedAgents = open.Terms.Rounds > 1;
    private Award? _award;
    private double _payoff;

    // How many agents have been sent their answer, in queue order.
    private int _answered;

    public override bool IsSearching => _ledger.AllSubmitted && _award is null;

    public override void Begin() => SolveIfAllSubmitted();

    public override void Handle(RoundMessage message, IActorRef sender)
    {
        switch (message)
        {
            case Submit repeated when _award is not null:
                AnswerAgent(repeated.Agent); // The agent may have lost its answer in a crash.
                break;
            case Submit submit:
                CollectSubmission(submit, sender);
                break;
            case Solved solved:
                RecordAward(solved.Award);
                AnswerMoreAgents();
                break;
            case Report report when _award is not null:
                RecordReport(report.Agent, report.Account);
                AnswerMoreAgents();
                break;
        }
    }

    public override string DescribeSilence() => _ledger.DescribeSilentAgents();

    private void CollectSubmission(Submit submit, IActorRef sender)
    {
        var isFirst = _ledger.RecordSubmission(submit.Agent, submit.Order);
        if (!isFirst)
        {
            return;
        }

        Open.Narrator?.LogSubmission(submit);
        _addresses[submit.Agent] = new AgentAddress(sender);
        SolveIfAllSubmitted();
    }

    private void SolveIfAllSubmitted()
    {
        if (!_ledger.AllSubmitted)
        {
            return;
        }

        if (Open.Policy.IsRule)
        {
            subcontractor.Tell(Solve());
            return;
        }

        // A search runs off the actor's thread, so that a long one holds up no actor.
        Task.Run(Solve).PipeTo(subcontractor);
    }

    private RoundMessage Solve()
    {
        try
        {
            return new Solved(
                Open.Round,
                Award.Decide(_ledger.Bids, Open.Terms, Open.Policy, Open.Search, Open.Commentary)
            );
        }
        catch (Exception error)
        {
            return new Abandon(Open.Round, DescribePolicyFailure(error), error);
        }
    }

    private void RecordAward(Award award)
    {
        _award = award;
        Open.Narrator?.LogAward(award);
        for (var index = 0; index < award.Pieces.Length; index++)
        {
            var piece = award.Pieces[index];
            _contracts[piece.Job] = new Contract(Open.Round, piece.Job, [piece], award.Charges[index]);
            _payoff += award.Charges[index].Amount;
        }
    }

    private void AnswerMoreAgents()
    {
        while (_answered < Math.Min(Open.Agents, _ledger.Reports + MaxAwaitedReports))
        {
            AnswerAgent(_answered);
            _answered++;
        }

        if (_ledger.AllReported)
        {
            Settle(new Settlement(_ledger.Accounts, _payoff) { Award = _award });
        }
    }

    private void RecordReport(int agent, Account account)
    {
        if (_ledger.RecordReport(agent, account))
        {
            Open.Narrator?.LogAccount(agent, account.Completion, account.Speedup, account.Payment);
        }
    }

    private void AnswerAgent(int agent)
    {
        var actor = _addresses[agent].Actor;
        if (_contracts[agent] is { } contract)
        {
            Open.Narrator?.LogContract(contract);
            actor.Tell(contract, ActorRefs.NoSender);
            return;
        }

        Open.Narrator?.LogRefusal(agent);
        actor.Tell(new Refusal(Open.Round, agent, _awaitsRefusedAgents), ActorRefs.NoSender);
        if (!_awaitsRefusedAgents)
        {
            RecordReport(agent, Account.FromRefusal(_ledger.Bids[agent], _ledger.Bids[agent].Weight));
        }
    }

    /// <summary>
    /// Wraps an actor reference in a struct. Writing to an array of structs avoids the type check that an array of an
    /// interface needs.
    /// </summary>
    private readonly record struct AgentAddress(IActorRef Actor);
}

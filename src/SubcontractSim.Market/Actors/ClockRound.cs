using Akka.Actor;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Dispatching;
using SubcontractSim.Market.Pricing;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// A round on the clock. The subcontractor hears of each order when it arrives, lets its dispatcher decide at the end
/// of the moment, and sends an agent its contract when that says that its job is finished.
/// </summary>
internal sealed class ClockRound : OpenRound
{
    private readonly Relay _relay;
    private readonly EventLog _log;
    private readonly ShopFloor _floor;
    private readonly Dispatcher _dispatcher;

    // By agent. It is null unless the order is in hand.
    private readonly OrderInHand?[] _orders;
    private bool _needsDecision;

    public ClockRound(Open open, Relay relay)
        : base(open)
    {
        _relay = relay;
        _log = new EventLog(open.Agents, open.Terms, open.EventHappened);
        _floor = new ShopFloor(open.Terms, Announce);
        _dispatcher = Dispatchers.Create(open.Policy, _floor, open.Search.Stop);
        _orders = new OrderInHand?[open.Agents];
    }

    public override void Begin() => SettleIfAllReported();

    public override void Handle(RoundMessage message, IActorRef sender)
    {
        switch (message)
        {
            case Submit submit:
                Receive(submit);
                DecideIfMomentIsOver();
                break;
            case Finished finished:
                Finish(finished);
                SendContract(finished.Agent);
                DecideIfMomentIsOver();
                break;
            case Report report:
                RecordReport(report.Agent, report.Account);
                SettleIfAllReported();
                break;
        }

        if (!IsSettled)
        {
            _relay.PassTurnOn();
        }
    }

    public override string DescribeSilence() =>
        FormattableString.Invariant($"An agent does not answer at time {_relay.Now.Time}.");

    protected override Settlement ToSettlement() =>
        new(_log.Pieces, Ledger.Accounts, Ledger.Payoff) { Interruptions = _log.Interruptions };

    private void Receive(Submit submit)
    {
        var now = _relay.Now;
        Ledger.RecordSubmission(submit.Agent, submit.Order);
        _log.Add(new MarketEvent(now.Time, EventKind.Arrival, submit.Agent) { At = now });
        Open.Search.ArrivalProgress?.Report((double)Ledger.Submissions / Open.Agents);
        Open.Narrator?.LogSubmission(submit, now.Time);
        if (Open.Terms.Pricing.PolicyWeight(submit.Order) is not { } weight)
        {
            return;
        }

        var order = new OrderInHand(submit.Agent, submit.Order with { Weight = weight });
        _orders[submit.Agent] = order;
        _floor.Now = now;
        _floor.Receive(order);
        _dispatcher.Admit(order);
        _needsDecision = true;
    }

    private void Finish(Finished finished)
    {
        var order = _orders[finished.Agent];
        var processor = (order?.Processor + 1) ?? 0;
        _log.Add(
            new MarketEvent(_relay.Now.Time, EventKind.Completion, finished.Agent, processor) { At = finished.At }
        );
        if (order is null)
        {
            return;
        }

        _needsDecision |= !order.IsWaiting;
        _orders[finished.Agent] = null;
        _floor.Finish(order);
    }

    private void SendContract(int agent)
    {
        var pieces = _log.PiecesOf(agent);
        if (pieces.Length == 0)
        {
            _relay.SendToAgent(agent, new Refusal(Open.Round, agent, AsksForReport: true));
            return;
        }

        var service = new Service(Ledger.Bids[agent], Account.SpeedupOf(pieces), Open.Terms.Processor);
        var charge = Open.Terms.Pricing.ChargeFor(service);
        Ledger.Payoff += charge.Amount;
        _relay.SendToAgent(agent, new Contract(Open.Round, agent, pieces, charge));
    }

    private void DecideIfMomentIsOver()
    {
        if (!_needsDecision || !_relay.IsMomentOver)
        {
            return;
        }

        _needsDecision = false;
        _floor.Now = _relay.Now;
        try
        {
            _dispatcher.Decide();
        }
        catch (Exception error)
        {
            throw new RoundFailedException(DescribePolicyFailure(error), error);
        }
    }

    /// <summary>Logs a piece that starts or is cut short, and tells its agent.</summary>
    private void Announce(MarketEvent happening)
    {
        _log.Add(happening);
        var agent = happening.Agent;
        var progress = _orders[agent]!.Progress;
        RoundMessage notice =
            happening.Kind == EventKind.Start
                ? new PieceStarts(Open.Round, agent, progress.WorkStart, progress.Speed)
                : new PieceIsCut(Open.Round, agent);
        _relay.SendToAgent(agent, notice);
    }
}

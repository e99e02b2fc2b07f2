using Akka.Actor;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Dispatching;
using SubcontractSim.Market.Pricing;

namespace SubcontractSim.Market.Actors;

/// <summary>
/// A round on the clock. The subcontractor hears of each order when it arrives, and lets its dispatcher decide at the
/// end of the moment. It sends an agent its contract when the agent reports that its job is finished.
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
    private int _arrivals;
    private double _payoff;

    public ClockRound(Open open, Relay relay)
        : base(open)
    {
        _relay = relay;
        _log = new EventLog(open.Terms, open.EventHappened);
        _floor = new ShopFloor(open.Terms, open.Kind, Announce) { Commentary = open.Commentary };
        _dispatcher = Dispatchers.Create(open.Policy, _floor, open.Search);
        _orders = new OrderInHand?[open.Agents];
    }

    public override void Handle(RoundMessage message, IActorRef sender)
    {
        switch (message)
        {
            case Submit submit:
                Receive(submit);
                break;
            case Finished finished:
                Finish(finished);
                break;
            case Close close:
                Settle(new Settlement(close.Accounts, _payoff) { Interruptions = _log.Interruptions });
                return;
        }

        DecideIfMomentIsOver();
        _relay.PassTurnOn();
    }

    public override string DescribeSilence() =>
        FormattableString.Invariant($"An agent does not answer at time {_relay.Now.Time}.");

    private void Receive(Submit submit)
    {
        var now = _relay.Now;
        _arrivals++;
        _log.Add(new MarketEvent(now.Time, EventKind.Arrival, submit.Agent) { At = now });
        Open.Search.ArrivalProgress?.Report((double)_arrivals / Open.Agents);
        Open.Narrator?.LogSubmission(submit, now.Time);
        if (Open.Terms.Pricing.PolicyWeight(submit.Order) is not { } weight)
        {
            return;
        }

        var order = new OrderInHand(submit.Agent, submit.Order, weight);
        _orders[submit.Agent] = order;
        _floor.Now = now;
        _floor.Receive(order);
        _dispatcher.Admit(order);
        _needsDecision = true;
    }

    private void Finish(Finished finished)
    {
        var agent = finished.Agent;
        var order = _orders[agent];
        var processor = (order?.Processor + 1) ?? 0;
        var completion = new MarketEvent(_relay.Now.Time, EventKind.Completion, agent, processor) { At = finished.At };
        var pieces = _log.AddCompletion(completion);
        if (order is not null)
        {
            _needsDecision |= !order.IsWaiting;
            _orders[agent] = null;
            _floor.Finish(order);
        }

        if (pieces.Length == 0)
        {
            Open.Narrator?.LogAccount(agent, completion.Time, speedup: 0, payment: 0);
            _relay.SendToAgent(agent, new Refusal(Open.Round, agent, AsksForAccount: true));
            return;
        }

        var service = new Service(order!.Bid, Account.SpeedupOf(pieces), Open.Terms.Processor);
        var charge = Open.Terms.Pricing.ChargeFor(service);
        _payoff += charge.Amount;
        Open.Narrator?.LogAccount(agent, completion.Time, service.Speedup, charge.Amount);
        _relay.SendToAgent(agent, new Contract(Open.Round, agent, pieces, charge));
    }

    private void DecideIfMomentIsOver()
    {
        if (!_needsDecision || !_relay.IsMomentOver)
        {
            return;
        }

        _needsDecision = false;
        Open.Commentary?.Time = _relay.Now.Time;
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

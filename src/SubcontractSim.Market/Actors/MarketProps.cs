using Akka.Actor;

namespace SubcontractSim.Market.Actors;

internal static class MarketProps
{
    /// <summary>Gives an actor the dispatcher and the mailbox of <see cref="Marketplace.Settings"/>.</summary>
    public static Props InMarket(this Props props) =>
        props.WithDispatcher(SameThreadExecutor.Dispatcher).WithMailbox(RoundMailbox.Name);
}

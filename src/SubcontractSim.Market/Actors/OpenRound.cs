using Akka.Actor;

namespace SubcontractSim.Market.Actors;

/// <summary>The subcontractor's side of the round that is under way.</summary>
internal abstract class OpenRound(Open open)
{
    public Open Open => open;

    /// <summary>Whether the agents must wait, so that their silence is no fault.</summary>
    public virtual bool IsSearching => false;

    public bool IsSettled => open.Reply.Task.IsCompleted;

    public virtual void Begin() { }

    /// <exception cref="RoundFailedException">The round cannot finish.</exception>
    public abstract void Handle(RoundMessage message, IActorRef sender);

    public abstract string DescribeSilence();

    protected static string DescribePolicyFailure(Exception error)
    {
        var cause = error.GetBaseException();
        return cause is PolicyFaultException ? cause.Message : $"The policy failed: {cause.Message}";
    }

    /// <exception cref="RoundFailedException">The agents' payments and the payoff disagree.</exception>
    protected void Settle(Settlement settlement)
    {
        settlement.CheckPayments();
        open.Narrator?.LogPayoff(settlement.Payoff);
        open.Reply.SetResult(settlement);
    }
}

using Akka.Actor;

namespace SubcontractSim.Market.Actors;

/// <summary>The subcontractor's side of the round that is under way.</summary>
internal abstract class OpenRound(Open open)
{
    public Open Open => open;

    /// <summary>Whether the agents must wait, so that their silence is no fault.</summary>
    public virtual bool IsSearching => false;

    public bool IsSettled => open.Reply.Task.IsCompleted;

    protected Ledger Ledger { get; } = new(open.Agents);

    public abstract void Begin();

    /// <exception cref="RoundFailedException">The round cannot finish.</exception>
    public abstract void Handle(RoundMessage message, IActorRef sender);

    public abstract string DescribeSilence();

    protected static string DescribePolicyFailure(Exception error)
    {
        var cause = error.GetBaseException();
        return cause is PolicyFaultException ? cause.Message : $"The policy failed: {cause.Message}";
    }

    protected abstract Settlement ToSettlement();

    protected void RecordReport(int agent, Account account)
    {
        if (Ledger.RecordReport(agent, account))
        {
            open.Narrator?.LogAccount(agent, account);
        }
    }

    protected void SettleIfAllReported()
    {
        if (!Ledger.AllReported)
        {
            return;
        }

        Ledger.CheckPayments();
        open.Narrator?.LogPayoff(Ledger.Payoff);
        open.Reply.SetResult(ToSettlement());
    }
}

using SubcontractSim.Scheduling;

namespace SubcontractSim.Market.Rounds;

/// <summary>The means of the rounds that it is given. Its memory does not grow with their number.</summary>
internal sealed class MeanOutcome(Agent[] agents)
{
    private Outcome? _mean;

    public int Rounds { get; private set; }

    public Outcome Outcome => _mean ?? throw new InvalidOperationException("No round has been added.");

    public void Add(Outcome round)
    {
        Rounds++;
        if (_mean is null)
        {
            _mean = round with { Accounts = [.. round.Accounts] };
            return;
        }

        var accounts = _mean.Accounts;
        for (var agent = 0; agent < accounts.Length; agent++)
        {
            accounts[agent] = Including(accounts[agent], round.Accounts[agent], agents[agent].Order);
        }

        _mean = new Outcome(round.Pieces, accounts, Including(_mean.Certificate, round.Certificate))
        {
            Payoff = Including(_mean.Payoff, round.Payoff),
            Costs = Including(_mean.Costs, round.Costs),
            Rates = round.Rates is { } rates ? Including(_mean.Rates!, rates) : null,
            Savings = Including(_mean.Savings, round.Savings),
            HasEstimatedPayments = _mean.HasEstimatedPayments || round.HasEstimatedPayments,
        };
    }

    private double Including(double mean, double round) => RunningMean.Next(mean, round, Rounds);

    private Costs Including(Costs mean, Costs round) =>
        round with
        {
            Pieces = Including(mean.Pieces, round.Pieces),
            Time = Including(mean.Time, round.Time),
        };

    private Rates Including(Rates mean, Rates round) =>
        new(
            Including(mean.Payoff, round.Payoff),
            Including(mean.Cost, round.Cost),
            Including(mean.BusyProcessors, round.BusyProcessors)
        );

    private Account Including(Account mean, Account round, Order order)
    {
        var speedup = Including(mean.Speedup, round.Speedup);
        return new Account(
            round.Pieces,
            Including(mean.Bid, round.Bid),
            speedup,
            order.CompletionWith(speedup),
            Including(mean.Payment, round.Payment),
            Including(mean.Surplus, round.Surplus),
            Including(mean.ShareServed, round.ShareServed),
            mean.IsEstimate || round.IsEstimate
        );
    }

    /// <summary>The status is the least certain of the rounds'.</summary>
    private Certificate Including(Certificate mean, Certificate round) =>
        round with
        {
            Status = mean.Status == Status.Optimal || round.Status == Status.Limit ? round.Status : mean.Status,
            Objective = Including(mean.Objective, round.Objective),
            UpperBound = Including(mean.UpperBound, round.UpperBound),
            RanOutOfTime = mean.RanOutOfTime || round.RanOutOfTime,
        };
}

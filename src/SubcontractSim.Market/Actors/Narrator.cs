using System.Globalization;
using System.Runtime.ExceptionServices;
using SubcontractSim.Market.Clock;
using SubcontractSim.Market.Pricing;

namespace SubcontractSim.Market.Actors;

/// <summary>Logs the messages and the events of one round in words.</summary>
internal sealed class Narrator(RoundLog log, Simulation simulation, int round)
{
    private readonly string _round = NameRound(simulation, round);

    // Stands in a template for the format of a time on the clock.
    private const string TimeMark = "TIME";

    // Six digits would round away the fractions of a clock that runs past this time.
    private const double LateTime = 1e4;

    private readonly string _timeFormat = simulation.Agents.Any(agent => agent.Order.Arrival > LateTime)
        ? "0.###"
        : "G6";
    private readonly string _duration = simulation.Kind.HasEstimates ? "stated duration" : "duration";

    private ExceptionDispatchInfo? _logFailure;

    public void LogOpening() => Log("{Round}: The subcontractor asks for bids.", _round);

    /// <param name="time">Null in a batch.</param>
    public void LogSubmission(Submit submit, double? time = null) =>
        Log(
            "{Round}: {Agent} submits a job of "
                + _duration
                + " {Duration:G6}, and bids {Bid:G6} for each unit of time saved.",
            _round,
            time is null
                ? Name(submit.Agent)
                : $"At {time.Value.ToString(_timeFormat, CultureInfo.InvariantCulture)}, {Name(submit.Agent)}",
            submit.Order.Duration,
            submit.Order.Weight
        );

    public void LogAward(Award award) =>
        Log("{Round}: The subcontractor has scheduled the bids by {Method}.", _round, award.Certificate.Method);

    public void LogContract(Contract contract) =>
        Log(
            "{Round}: {Agent} gets shared processor {Processor} from {Start:TIME} to {End:TIME}, for {Charge:G6}.",
            _round,
            Name(contract.Agent),
            contract.Pieces[0].Processor,
            contract.Pieces[0].Start,
            contract.Pieces[0].End,
            contract.Charge.Amount
        );

    /// <summary>
    /// Logs an event, unless it is an arrival or a completion. Those are logged from the agent's submission and
    /// account.
    /// </summary>
    public void LogEvent(MarketEvent happening)
    {
        var deed = happening.Kind switch
        {
            EventKind.Start => "starts",
            EventKind.Cut => "is cut short",
            _ => null,
        };
        if (deed is not null)
        {
            Log(
                "{Round}: At {Time:TIME}, {Agent} " + deed + " on shared processor {Processor}.",
                _round,
                happening.Time,
                Name(happening.Agent),
                happening.Processor
            );
        }
    }

    public void LogRefusal(int agent) => Log("{Round}: {Agent} is refused.", _round, Name(agent));

    public void LogAccount(int agent, double completion, double speedup, double payment) =>
        Log(
            "{Round}: {Agent} finishes at {Completion:TIME}, saves {Speedup:G6} and pays {Payment:G6}.",
            _round,
            Name(agent),
            completion,
            speedup,
            payment
        );

    public void LogPayoff(double payoff) =>
        Log("{Round}: The payments add up to the payoff, {Payoff:G6}.", _round, payoff);

    public void LogFailure(string cause) => Log("{Round}: The round fails. {Cause}", _round, cause);

    public void ThrowIfLogFailed() => _logFailure?.Throw();

    /// <summary>
    /// Names a round in the log. The name leaves out whatever cannot differ between the rounds of one command.
    /// </summary>
    private static string NameRound(Simulation simulation, int round)
    {
        var number = simulation.Terms.Rounds > 1 ? $"round {round}" : null;
        string?[] parts = [simulation.Place, simulation.Policy.Name, number];
        return string.Join(", ", parts.OfType<string>());
    }

    private string Name(int agent) => simulation.Agents[agent].Name;

    /// <summary>
    /// Writes to the log. If the log fails, the exception is kept for later, because throwing it here would crash the
    /// subcontractor.
    /// </summary>
    private void Log(string template, params object[] values)
    {
        if (_logFailure is not null)
        {
            return;
        }

        try
        {
            log.Write(template.Replace(TimeMark, _timeFormat, StringComparison.Ordinal), values);
        }
        catch (Exception error)
        {
            _logFailure = ExceptionDispatchInfo.Capture(error);
        }
    }
}

namespace SubcontractSim.Scheduling.Search;

/// <summary>The start of a sequence.</summary>
/// <param name="Time">When its last piece ends.</param>
/// <param name="Payoff">What it has earned.</param>
/// <param name="Prices">The prices of delay at which it could be the start of an optimum.</param>
/// <param name="Step">Its last job, and where the jobs before that are recorded.</param>
/// <param name="StepsSinceReset">
/// How many jobs have run since the last reset. The exchange rule looks back no further.
/// </param>
internal readonly record struct Label(double Time, double Payoff, PriceRange Prices, Step Step, int StepsSinceReset)
    : IComparable<Label>
{
    /// <summary>Labels sort by rising time, and the greater payoff comes first among equal times.</summary>
    public int CompareTo(Label other) =>
        Time != other.Time ? Time.CompareTo(other.Time) : other.Payoff.CompareTo(Payoff);

    /// <summary>The label with every price again, and with no rule applying to the jobs that it has run.</summary>
    public Label Reset() => this with { Prices = PriceRange.Any, StepsSinceReset = 0 };

    /// <summary>The payoff, less what the label's time costs later jobs that have this price of delay.</summary>
    public double ValueAt(double price) => Payoff - (price * Time);
}

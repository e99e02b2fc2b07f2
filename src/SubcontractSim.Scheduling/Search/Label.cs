namespace SubcontractSim.Scheduling.Search;

/// <summary>The start of a sequence.</summary>
/// <param name="Time">When its last piece ends.</param>
/// <param name="Payoff">What it has earned.</param>
/// <param name="Prices">The prices of delay at which it could be the start of an optimum.</param>
/// <param name="Step">Its last job, and where the jobs before that are recorded.</param>
internal readonly record struct Label(double Time, double Payoff, PriceRange Prices, Step Step) : IComparable<Label>
{
    public int CompareTo(Label other) =>
        Time != other.Time ? Time.CompareTo(other.Time) : other.Payoff.CompareTo(Payoff);

    /// <summary>What counts of the label when its continuation has this price of delay.</summary>
    public double ValueAt(double price) => Payoff - (price * Time);
}

/// <summary>A link in a sequence that is stored backwards: a candidate's position, and the step before it.</summary>
internal readonly record struct Step(int Position, int Previous)
{
    public static Step Start => new(-1, -1);
}

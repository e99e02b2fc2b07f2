namespace SubcontractSim.Market.Clock;

/// <summary>
/// A time on the market's clock. It also holds the digits that do not fit one double, so a span of 0.001 keeps its
/// length when it begins at 1,800,000,000.
/// </summary>
/// <param name="Time">The nearest double.</param>
/// <param name="Remainder">The exact time less the nearest double.</param>
internal readonly record struct Moment(double Time, double Remainder = 0)
{
    // About 45 to 90 times the distance between neighbouring doubles.
    private const double RoundingError = 1e-14;

    /// <summary>How far another moment may lie from this one, and differ only by rounding.</summary>
    public double Slack => RoundingError * Time;

    /// <summary>This is Knuth's exact sum of two doubles.</summary>
    public static Moment operator +(Moment moment, double span)
    {
        var sum = moment.Time + span;
        var spanInSum = sum - moment.Time;
        var lost = (moment.Time - (sum - spanInSum)) + (span - spanInSum) + moment.Remainder;
        var time = sum + lost;
        return new Moment(time, lost - (time - sum));
    }

    public static double operator -(Moment later, Moment earlier) =>
        (later.Time - earlier.Time) + (later.Remainder - earlier.Remainder);

    /// <summary>
    /// The time that has passed since a moment. It is 0 if that moment is this one, or still to come.
    /// </summary>
    public double Since(Moment earlier)
    {
        var span = this - earlier;
        return span > Slack ? span : 0;
    }

    /// <summary>Like CompareTo, but 0.7 + 0.1 equals 0.8.</summary>
    public int CompareBeyondRounding(Moment other)
    {
        var lead = this - other;
        return Math.Abs(lead) <= Slack ? 0 : Math.Sign(lead);
    }
}

namespace SubcontractSim.Studies.Figures;

/// <summary>How a number is written for people.</summary>
public sealed record Format(Func<double, string> Write)
{
    public static Format Number { get; } = new(value => Rounded.Number(value));

    /// <summary>An amount, with as many digits as a payoff.</summary>
    public static Format Amount { get; } = new(Rounded.Payoff);

    /// <summary>An amount that is rounded up, so that it stays a bound.</summary>
    public static Format AtMost { get; } = new(Rounded.PayoffAtMost);

    public static Format Share { get; } = new(value => Rounded.Percent(value));

    /// <summary>A share of what could be earned. A negative share is written as "a loss".</summary>
    public static Format ShareOfGain { get; } = new(value => value < 0 ? "a loss" : Rounded.Percent(value));
}

/// <summary>What a figure is measured in. A table of agents may give each a name, such as h, €/h and €.</summary>
public enum Unit
{
    None,
    Time,
    Weight,
    Money,
}

namespace SubcontractSim.Studies.Figures;

/// <summary>How a number is written for people.</summary>
public sealed record Format(Func<double, string> Write)
{
    public static Format Number { get; } = new(value => Rounded.Number(value));

    /// <summary>With all the digits of a payoff.</summary>
    public static Format Amount { get; } = new(Rounded.Payoff);

    /// <summary>An amount that is rounded up, so that it stays a bound.</summary>
    public static Format AtMost { get; } = new(Rounded.PayoffAtMost);

    public static Format Share { get; } = new(value => Rounded.Percent(value));

    /// <summary>A share of what could be earned. A loss is no share of that.</summary>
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

using SubcontractSim.Market;
using SubcontractSim.Scenarios.Editing;

namespace SubcontractSim.Scenarios.Keys;

/// <summary>
/// The one declaration of a scenario's key. Its reader, the editors' schema, its live control and the identity of a
/// study's points all come from it.
/// </summary>
internal record Key(string Name, Shape Shape, string? Help = null)
{
    /// <summary>A key at its default counts as left out, so a default must never change.</summary>
    public decimal? Default { get; init; }

    public string? DefaultWord { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>The pricings under which the key applies. Null for all.</summary>
    public string[]? Pricings { get; init; }

    /// <summary>The label of the key's control on the live page.</summary>
    public string Label { get; init; } = char.ToUpperInvariant(Name[0]) + Name[1..];

    /// <summary>Gives the control's slider for a value.</summary>
    public Func<double, Slider?> Slider { get; init; } = value => Shape.As<NumberShape>()?.SliderAround(value);

    public static Key Required(string name, Shape shape, string? help = null) =>
        new(name, shape, help) { IsRequired = true };

    public bool IsIgnoredUnder(string pricing) => Pricings is not null && !Pricings.Contains(pricing);
}

/// <summary>A key that sets a property of the <see cref="Terms"/>. Its default is the property's.</summary>
internal sealed record Term : Key
{
    public Term(string name, NumberShape shape, string help, Func<Terms, double> get, Func<Terms, double, Terms> set)
        : base(name, shape, help)
    {
        Default = (decimal)get(new Terms());
        Get = get;
        Set = set;
    }

    /// <summary>
    /// Gives a value large enough to matter in a market, which the slider must reach. Null if any range will do.
    /// </summary>
    public Func<MarketScale, double>? TellingValue { get; init; }

    public Func<Terms, double> Get { get; }

    public Func<Terms, double, Terms> Set { get; }
}

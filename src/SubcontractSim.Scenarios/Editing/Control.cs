using System.Globalization;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Editing;

/// <summary>A value of a scenario that may be edited: a number, or one of some words.</summary>
/// <param name="Id">The value's path.</param>
public sealed record Control(string Id, string Label, string Value)
{
    /// <summary>The words that may be chosen. Null if the value is a number.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    public Slider? Slider { get; init; }

    /// <summary>Null if the control always applies.</summary>
    public Condition? AppliesIf { get; init; }

    /// <summary>The name of the listed agent whose value this is, if any.</summary>
    public string? AgentName { get; init; }

    /// <summary>Why the value cannot be changed at present. Null if it can.</summary>
    public string? WhyFixed { get; init; }

    internal static Control ForNumber(string id, string label, double value, Slider? slider) =>
        new(id, label, value.ToString(CultureInfo.InvariantCulture)) { Slider = slider };

    /// <summary>The control of a declared key.</summary>
    internal static Control For(Key key, string id, string value) =>
        new(id, key.Label, value)
        {
            Choices = key.Shape.As<WordShape>()?.Words,
            Slider = key.Slider(Numeral.ParseAnyForm(value) ?? 0),
            AppliesIf = key.Pricings is null ? null : new Condition(TermKeys.Pricing.Name, key.Pricings),
        };

    internal static Control For(Key key, string id, double value) =>
        For(key, id, value.ToString(CultureInfo.InvariantCulture));
}

public sealed record ControlGroup(string Title, bool IsOpen, IReadOnlyList<Control> Controls);

/// <summary>A new value for a control, as it was typed.</summary>
public sealed record Change(string Id, string Value);

/// <param name="Id">The control at fault, if it is known.</param>
public sealed record ControlError(string? Id, string Message);

/// <summary>The condition that another control has one of the listed values.</summary>
public sealed record Condition(string Id, params IReadOnlyList<string> Values);

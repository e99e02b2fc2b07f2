using System.Globalization;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Proofs;
using SubcontractSim.Tables;

namespace SubcontractSim.Studies.Figures;

/// <summary>The one declaration of something that results give. Every file and view takes it from here.</summary>
/// <param name="Name">In JSON, CSV and the store. A released name never changes.</param>
/// <param name="Label">For people.</param>
public abstract record Figure(string Name, string Label, Places Places)
{
    public const string EstimateMark = "~";

    public Unit Unit { get; init; }

    /// <summary>Null if the figure is text.</summary>
    public Format? Format { get; init; } = Format.Number;

    public Topic Topic { get; init; } = Topic.Schedule;

    /// <summary>Whether a run that has the topic shows the figure to people and in plans.</summary>
    public Func<Run, bool> ShownIf { get; init; } = _ => true;

    /// <summary>Whether it is a time on the market's clock, and so a date if the log has moments.</summary>
    public bool IsMoment { get; init; }

    /// <summary>Whether it is a mean over the served agents alone, which turning agents away can flatter.</summary>
    public bool IsOverServed { get; init; }

    /// <summary>Why no run of a market with this scope has the figure, or null if one may.</summary>
    public Func<ProofScope, string?> WhyUndefined { get; init; } = _ => null;

    /// <summary>The label, where it depends on what a run has proved.</summary>
    public Func<Run, string>? LabelIn { get; init; }

    /// <summary>What the figure is, as a sentence for the caption of a chart.</summary>
    public string? Meaning { get; init; }

    /// <summary>The name of its chart's file in a study's folder.</summary>
    public string ChartName { get; init; } = Name.Replace('_', '-');

    /// <summary>The label within a sentence.</summary>
    public string Noun { get; init; } = char.ToLowerInvariant(Label[0]) + Label[1..];

    public bool IsShare => Format == Format.Share || Format == Format.ShareOfGain;

    public static string Marked(string text, bool isEstimate) => isEstimate ? EstimateMark + text : text;

    /// <summary>Whether a run gives the figure in any of these places.</summary>
    public bool IsIn(Places places, Run run)
    {
        var shared = Places & places;
        if (shared.HasFlag(Places.EveryOutput))
        {
            return true;
        }

        return shared != Places.None && Topic.AppliesTo(run.Scenario) && ShownIf(run);
    }

    /// <summary>The label with its unit, as in "Start (h)".</summary>
    public string Title(Run run, TableUnits units) => TableUnits.Label(LabelIn?.Invoke(run) ?? Label, UnitIn(units));

    public string? UnitIn(TableUnits units) =>
        Unit switch
        {
            Unit.Time => units.Time,
            Unit.Weight => units.Weight,
            Unit.Money => units.Money,
            _ => null,
        };
}

/// <typeparam name="T">What the figure is taken of: a run, a type or an agent.</typeparam>
/// <param name="Value">Text, a number, a truth value, or null if undefined.</param>
public sealed record Figure<T>(string Name, string Label, Places Places, Func<T, object?> Value)
    : Figure(Name, Label, Places)
{
    /// <summary>Whether the value rests on a search that ended without a proof.</summary>
    public Func<T, bool> IsEstimate { get; init; } = _ => false;

    /// <summary>What people read, where that is more than the formatted value.</summary>
    public Func<T, string>? Wording { get; init; }

    /// <summary>A truth value counts as 1 or 0.</summary>
    public double? Number(T subject) =>
        Value(subject) is { } value ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : null;

    public string Text(T subject)
    {
        if (Wording is not null)
        {
            return Wording(subject);
        }

        if (Format is null)
        {
            return $"{Value(subject)}";
        }

        return Number(subject) is { } number ? Marked(Format.Write(number), IsEstimate(subject)) : Rounded.Undefined;
    }

    /// <summary>The same figure, of a row that holds its subject.</summary>
    public Figure<TRow> Of<TRow>(Func<TRow, T> subject) =>
        new(Name, Label, Places, row => Value(subject(row)))
        {
            Unit = Unit,
            Format = Format,
            IsMoment = IsMoment,
            Topic = Topic,
            ShownIf = ShownIf,
            LabelIn = LabelIn,
            Wording = row => Text(subject(row)),
        };
}

using System.Globalization;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Proofs;
using SubcontractSim.Tables;

namespace SubcontractSim.Studies.Figures;

/// <summary>Declares one figure of the results. Every file and view takes the figure from this declaration.</summary>
/// <param name="Name">The name in JSON, CSV and the store. A released name never changes.</param>
/// <param name="Label">The name that people see.</param>
public abstract record Figure(string Name, string Label, Places Places)
{
    public const string EstimateMark = "~";

    public Unit Unit { get; init; }

    /// <summary>Null if the figure is text.</summary>
    public Format? Format { get; init; } = Format.Number;

    public Topic Topic { get; init; } = Topic.Schedule;

    /// <summary>
    /// A further condition for giving the figure, besides its topic. <see cref="Places.EveryOutput"/> ignores it.
    /// </summary>
    public Func<Run, bool> ShownIf { get; init; } = _ => true;

    /// <summary>
    /// Whether the figure is a time on the market's clock. Such a time is shown as a date if the table has dates.
    /// </summary>
    public bool IsMoment { get; init; }

    /// <summary>
    /// Whether the figure is a mean over only the served agents. Turning agents away can improve such a mean.
    /// </summary>
    public bool IsOverServed { get; init; }

    /// <summary>
    /// Gives the reason why the figure is undefined for every run with this scope, or null if it can be defined.
    /// </summary>
    public Func<ProofScope, string?> WhyUndefined { get; init; } = _ => null;

    /// <summary>Gives the label for a run, if the label depends on what the run has proved.</summary>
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

    /// <summary>Gives the text that people see, if the formatted value alone is not enough.</summary>
    public Func<T, string>? Wording { get; init; }

    /// <summary>The value as a number, with 1 for true and 0 for false.</summary>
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

    /// <summary>The same figure, read from a row that contains the figure's subject.</summary>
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

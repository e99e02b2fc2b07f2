using SubcontractSim.Scheduling.WhatIf;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Explanations;

/// <summary>Writes an explanation's figures for people, so that an estimate never passes for a proved value.</summary>
internal static class ValuationText
{
    public const string UnknownMark = "?";

    public const string OutOfReach = "never";

    public static string Cell(Valuation? figure) =>
        figure is { } known ? Cell(known.Value, known.IsProved) : UnknownMark;

    public static string Cell(double value, bool isProved) =>
        Figure.Marked(Rounded.Payoff(value), isEstimate: !isProved);

    public static string ThresholdCell(Valuation? threshold) =>
        threshold switch
        {
            null => UnknownMark,
            { IsOutOfReach: true } => OutOfReach,
            { } known => Cell(RoundedUp(known)),
        };

    public static string InSentence(Valuation figure) =>
        figure.IsProved ? Rounded.Payoff(figure.Value) : $"an estimated {Rounded.Payoff(figure.Value)}";

    /// <summary>A weight to be exceeded. It is rounded up, so that any weight above the text is enough.</summary>
    public static Valuation RoundedUp(Valuation threshold) => threshold with { Value = Rounded.Up(threshold.Value) };
}

using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Grids;

/// <summary>The figure that a study is judged by, with the words for it.</summary>
internal sealed record JudgedFigure(Figure Figure, bool Minimizes)
{
    private static readonly string[] Totals =
    [
        RunFigures.Payoff.Name,
        RunFigures.Profit.Name,
        RunFigures.Objective.Name,
    ];

    /// <summary>Whether it is each policy's figure less a baseline's.</summary>
    public bool IsGain { get; private init; }

    public string Noun => Figure.Noun;

    /// <summary>Such as "mean profit".</summary>
    public string Mean => Noun.StartsWith("mean ", StringComparison.OrdinalIgnoreCase) ? Noun : $"mean {Noun}";

    public string Title => Prose.Capitalize(Mean);

    public string Best => Minimizes ? "least" : "greatest";

    public string Better => Minimizes ? "lower" : "higher";

    public string Worse => Minimizes ? "higher" : "lower";

    /// <summary>Whether it is what the subcontractor earns, which a better schedule can only raise.</summary>
    public bool IsEarnings => !Minimizes && !IsGain && (IsTotal || TrafficFigures.IsRate(Figure.Name));

    /// <summary>Whether it is money, summed over all orders.</summary>
    public bool IsTotal => Totals.Contains(Figure.Name);

    public bool IsNetOfCosts => Figure.Topic == Topic.Costs || Figure.Topic == Topic.CostsOverTime;

    public Measure Measure => new(Title, Figure.IsShare);

    /// <summary>This figure less that of a policy.</summary>
    public JudgedFigure Over(string baseline)
    {
        var noun = Minimizes ? $"change in {Noun} from {baseline}" : $"gain in {Noun} over {baseline}";
        var gain = Figure with { Noun = noun, Label = Prose.Capitalize(noun), ChartName = $"{Figure.ChartName}-gain" };
        return this with { Figure = gain, IsGain = true };
    }

    public string Interval(Estimate estimate) => Rounded.Interval(estimate, Figure);

    public string Brief(double? value) => Figure.IsShare ? Rounded.Percent(value) : Rounded.Number(value, digits: 3);

    public string Amount(double value) => Interval(Estimate.FromSample([value]));
}

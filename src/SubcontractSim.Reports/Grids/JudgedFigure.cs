using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Grids;

/// <summary>The figure that a study is judged by, with the words for it.</summary>
internal sealed record JudgedFigure(Figure Figure, bool Minimizes)
{
    private static readonly string[] Earnings =
    [
        RunFigures.Payoff.Name,
        RunFigures.Profit.Name,
        RunFigures.Objective.Name,
    ];

    public string Noun => Figure.Noun;

    /// <summary>Such as "mean profit".</summary>
    public string Mean => Noun.StartsWith("mean ", StringComparison.OrdinalIgnoreCase) ? Noun : $"mean {Noun}";

    public string Title => Prose.Capitalize(Mean);

    public string Best => Minimizes ? "least" : "greatest";

    public string Better => Minimizes ? "lower" : "higher";

    public string Worse => Minimizes ? "higher" : "lower";

    /// <summary>Whether it is what the subcontractor earns, which a better schedule can only raise.</summary>
    public bool IsEarnings => IsTotalEarnings || (!Minimizes && TrafficFigures.IsRate(Figure.Name));

    /// <summary>Whether it is that, summed over all orders.</summary>
    public bool IsTotalEarnings => !Minimizes && Earnings.Contains(Figure.Name);

    public bool IsNetOfCosts => Figure.Topic == Topic.Costs || Figure.Topic == Topic.CostsOverTime;

    public Measure Measure => new(Title, Figure.IsShare);

    public string Interval(Estimate estimate) => Rounded.Interval(estimate, Figure);

    public string Amount(double value) => Interval(Estimate.FromSample([value]));
}

using SubcontractSim.Reports.Pages;

namespace SubcontractSim.Reports;

/// <summary>What shows a page, and so how much there is room for. Every medium takes the same sections.</summary>
public sealed record Medium(IFrontEndWording Wording)
{
    /// <summary>Where the user wants the schedule to begin on the market's clock, if anywhere.</summary>
    public double? From { get; init; }

    /// <summary>Where the user wants it to end, if anywhere.</summary>
    public double? To { get; init; }

    public bool ShowsCharts { get; private init; } = true;

    public bool ShowsUnits { get; private init; } = true;

    public int MaxAgents { get; private init; } = 100;

    public int MaxExplainedAgents { get; private init; } = 200;

    public int MaxPoints { get; private init; } = 120;

    public static Medium ForTerminal(IFrontEndWording wording) =>
        new(wording)
        {
            ShowsCharts = false,
            ShowsUnits = false,
            MaxAgents = 15,
            MaxExplainedAgents = 50,
            MaxPoints = 15,
        };

    /// <summary>Sections that are nothing without their charts. They are made only if they will be shown.</summary>
    internal IEnumerable<Section> Charted(Func<IEnumerable<Section>> create) => ShowsCharts ? create() : [];
}

using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios;

/// <summary>
/// An optional feature of the market, such as costs. A result has the figures of the topics that apply to it.
/// </summary>
/// <param name="Name">The topic's name in a store.</param>
/// <param name="Keys">A study that names one of these measures the topic's figures at all its points.</param>
public sealed record Topic(string Name, IReadOnlyList<string> Keys, Func<Scenario, bool> AppliesTo)
{
    /// <summary>What every market has.</summary>
    public static Topic Schedule { get; } = new("schedule", [], _ => true);

    /// <summary>Some agent may take no part, bid less than its weight, or pay less than its bid.</summary>
    public static Topic Bidding { get; } =
        new(
            "bidding",
            [
                TermKeys.Pricing.Name,
                TermKeys.Reserve.Name,
                TermKeys.Price.Name,
                TermKeys.Rounds.Name,
                AgentKeys.Bidding.Name,
            ],
            scenario => !scenario.BidsAreWeights || scenario.Terms.Pricing != PricingRule.Default
        );

    public static Topic Costs { get; } = new("costs", [TermKeys.Costs.Name], scenario => scenario.Terms.HasCosts);

    /// <summary>Some order may arrive after time 0, or the market has a horizon.</summary>
    public static Topic Arrivals { get; } =
        new(
            "arrivals",
            [
                OrderField.Arrival.Name,
                TermKeys.Horizon.Name,
                Paths.Join(PopulationReader.Key.Name, PopulationReader.Interarrival.Name),
                Paths.Join(AgentsReader.Key.Name, AgentKeys.ArrivalColumn.Name),
            ],
            scenario => scenario.Arrivals.Last > 0 || scenario.Terms.Horizon is not null
        );

    /// <summary>The market has both costs and arrivals.</summary>
    public static Topic CostsOverTime { get; } =
        new("costs over time", Arrivals.Keys, scenario => Costs.AppliesTo(scenario) && Arrivals.AppliesTo(scenario))
        {
            Requires = Costs,
        };

    /// <summary>The market lasts for a given time, so its results lead with a rate.</summary>
    public static Topic Horizon { get; } =
        new("horizon", [TermKeys.Horizon.Name], scenario => scenario.Terms.Horizon is not null);

    /// <summary>Some agent may state a wrong duration. This topic adds no metric to a study.</summary>
    public static Topic Estimates { get; } = new("estimates", [], scenario => scenario.HasEstimates);

    /// <summary>Every topic, in the order of a study's columns.</summary>
    public static IReadOnlyList<Topic> All { get; } =
    [Schedule, Bidding, Costs, Arrivals, CostsOverTime, Horizon, Estimates];

    /// <summary>Another topic whose keys a study must also name for this topic to count.</summary>
    private Topic? Requires { get; init; }

    public bool IsNamedAmong(IReadOnlySet<string> namedKeys) =>
        this == Schedule || (namedKeys.Overlaps(Keys) && Requires?.IsNamedAmong(namedKeys) != false);
}

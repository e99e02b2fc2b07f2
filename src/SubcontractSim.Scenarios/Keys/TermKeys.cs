using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Market.Bidding;
using SubcontractSim.Market.Pricing;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Scenarios.Keys;

/// <summary>The keys of a market's <see cref="Terms"/>.</summary>
internal static class TermKeys
{
    public static readonly Term Rent = new(
        "rent",
        AmountShape.NonNegative,
        "What each shared processor costs for each unit of time, busy or not.",
        terms => terms.Rent,
        (terms, rent) => terms with { Rent = rent }
    )
    {
        TellingValue = market => market.MeanWeight,
    };

    public static readonly Key Costs = new(
        "costs",
        new MapShape(
            new Term(
                "processor",
                AmountShape.NonNegative,
                "What each shared processor costs to own.",
                terms => terms.ProcessorCost,
                (terms, cost) => terms with { ProcessorCost = cost }
            )
            {
                Label = "Cost of a processor",
                TellingValue = market => Math.Max(market.GreatestPayment, market.MeanWeight * market.Length / 2),
            },
            new Term(
                "piece",
                AmountShape.NonNegative,
                "What each piece costs.",
                terms => terms.Processor.PieceCost,
                (terms, cost) => terms with { Processor = terms.Processor with { PieceCost = cost } }
            )
            {
                Label = "Cost of a piece",
                TellingValue = market => market.MeanWeight * market.MeanDuration / 4,
            },
            new Term(
                "time",
                AmountShape.NonNegative,
                "What each unit of busy time costs, set-ups included.",
                terms => terms.Processor.TimeCost,
                (terms, cost) => terms with { Processor = terms.Processor with { TimeCost = cost } }
            )
            {
                Label = "Cost of time",
                TellingValue = market => market.MeanWeight,
            },
            Rent
        ),
        "What the subcontractor spends."
    );

    /// <summary>
    /// The numeric keys. Each is a <see cref="Term"/>, or a key whose <see cref="MapShape"/> holds terms. A key that is
    /// declared here needs no code elsewhere.
    /// </summary>
    public static readonly MapShape Numbers = new(
        new Term(
            "processors",
            new WholeShape(1, Instance.MaxProcessors),
            "The number of shared processors.",
            terms => terms.Processors,
            (terms, count) => terms with { Processors = (int)count }
        )
        {
            Label = "Shared processors",
            Slider = count => Slider.WholeNumbers(1, count, leastMax: 8),
        },
        new Term(
            "speed",
            new FractionShape(
                (decimal)ProcessorTerms.MinSpeed,
                (decimal)ProcessorTerms.MaxSpeed,
                "Write it like 2, 0.5 or 3/2."
            ),
            "How many times as fast as a private processor a shared one is.",
            terms => terms.Processor.Speed,
            (terms, speed) => terms with { Processor = terms.Processor with { Speed = speed } }
        )
        {
            Slider = _ => new Slider(Min: 0.1, Max: 10, Step: 0.1),
        },
        new Term(
            "setup",
            AmountShape.NonNegative,
            "The time before each piece.",
            terms => terms.Processor.Setup,
            (terms, time) => terms with { Processor = terms.Processor with { Setup = time } }
        )
        {
            Label = "Set-up time",
            TellingValue = market => market.MeanDuration / 4,
        },
        Costs
    );

    public static readonly Key Pricing = new(
        "pricing",
        new WordShape(PayAsBid.Key, Pivotal.Key, Posted.Key),
        "How bids become payments. pivotal needs the policy exact."
    )
    {
        DefaultWord = PayAsBid.Key,
    };

    public static readonly Key Reserve = new("reserve", AmountShape.NonNegative, "The least bid that is accepted.")
    {
        Default = 0,
        Pricings = [PayAsBid.Key, Pivotal.Key],
    };

    public static readonly Key Price = new("price", AmountShape.NonNegative, "What each unit of time saved costs.")
    {
        Pricings = [Posted.Key],
    };

    public static readonly Key Rounds = new(
        "rounds",
        new WholeShape(1, Limits.Rounds),
        $"How often the same agents meet. The default is 1, or {Learning.DefaultRounds} if someone learns."
    )
    {
        Slider = _ => null,
    };

    public static readonly Key Interrupt = new(
        "interrupt",
        new BooleanShape(),
        "Whether a new plan may cut a running piece short, when orders arrive over time."
    )
    {
        DefaultWord = BooleanShape.True,
        Label = "Interrupt running pieces",
    };

    public static readonly Key Horizon = new("horizon", AmountShape.Positive, "Orders arrive from 0 until this time.");

    public static readonly Key WarmUp = new(
        "warm-up",
        AmountShape.NonNegative,
        "Rates and means leave out the time before this."
    )
    {
        Default = 0,
    };

    public static int DefaultRounds(bool hasLearners) => hasLearners ? Learning.DefaultRounds : 1;
}

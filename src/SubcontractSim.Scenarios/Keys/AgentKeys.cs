using SubcontractSim.Input;
using SubcontractSim.Market;
using SubcontractSim.Scenarios.Distributions;
using SubcontractSim.Scenarios.Editing;
using SubcontractSim.Scenarios.Yaml;
using SubcontractSim.Tables;

namespace SubcontractSim.Scenarios.Keys;

/// <summary>The keys of a listed agent, of a table of agents, and of a drawn type.</summary>
internal static class AgentKeys
{
    public const string Truthful = "truthful";
    public const string Learn = "learn";
    public const string Rest = "rest";

    private const string ShareAdvice = "Write it like 0.2, 20% or 1/3, or write rest for what the other types leave.";

    public static readonly Key Name = new("name", new TextShape());

    public static readonly Key Type = new("type", new TextShape()) { DefaultWord = Agent.DefaultType };

    public static readonly Key Shade = new("shade", new FractionShape(0, 1), "How far below its weight the agent bids.")
    {
        IsRequired = true,
        Default = 0,
    };

    public static readonly Key Bidding = new(
        "bidding",
        new Either(new WordShape(Truthful, Learn), new MapShape(Shade)),
        "How an agent chooses its bid."
    )
    {
        DefaultWord = Truthful,
    };

    public static readonly MapShape Listed = new([Name, .. OrderField.All.Select(ForListed), Type, Bidding]);

    /// <summary>
    /// The keys of a change to a table's row. An omitted key keeps the row's value, so only bidding has a default.
    /// </summary>
    public static readonly MapShape Change = new([
        .. Listed.Keys.Select(key => key == Bidding ? key : new Key(key.Name, key.Shape, key.Help)),
    ]);

    public static readonly Key File = Key.Required(
        "file",
        new TextShape(),
        "A CSV, TSV or XLSX file, relative to this one."
    );

    public static readonly Key Changes = new(
        Paths.ChangesKey,
        new NamesShape(Change),
        "Values that replace those of some rows, under each row's name or position."
    );

    public static readonly MapShape Table = new([File, Changes, .. TableOption.All.Select(ForOption)]);

    public static readonly Key Share = new(
        "share",
        new Either(new FractionShape(0, 1, ShareAdvice), new WordShape(Rest))
    );

    public static readonly Key Count = new("count", new WholeShape(0, Limits.Agents))
    {
        Label = "Agents",
        Slider = count => Slider.WholeNumbers(0, count, leastMax: 100),
    };

    public static readonly Key Rate = new(
        "rate",
        new FractionShape(0, (decimal)Limits.LargestValue, "Write it like 0.4 or 1/60."),
        "How many orders arrive in each unit of time, on average, as a Poisson stream."
    )
    {
        Label = "Orders for each unit of time",
    };

    public static readonly Key Correlation = new(
        "correlation",
        new FractionShape(-1, 1),
        "Between duration and weight, by a Gaussian copula."
    )
    {
        Default = 0,
        Slider = _ => new Slider(-1, 1, Step: 0.05),
    };

    public static readonly Key Sample = new("sample", new Either(File.Shape, Table), "A table whose rows are drawn.");

    public static readonly Key Price = TermKeys.Price with
    {
        Help = "The posted price for this type, in place of the general one.",
    };

    public static readonly MapShape DrawnType = new([
        Share,
        Count,
        Rate,
        .. OrderField.All.Where(field => field != OrderField.Estimate).Select(ForType),
        ForType(OrderField.EstimateFactor) with
        {
            Label = "Stated over true duration",
        },
        Correlation,
        Sample,
        Bidding,
        Price,
    ]);

    public static readonly Key TypeArrival = DrawnType.KeysByPath[OrderField.Arrival.Name];

    public static readonly Key EstimateFactor = DrawnType.KeysByPath[OrderField.EstimateFactor.Name];

    public static readonly Key ArrivalColumn = Table.KeysByPath[$"{OrderField.Arrival.Name}-column"];

    private static Key ForListed(OrderField field)
    {
        var key = Key.Required(field.Name, new AmountShape(field.ZeroAllowed), field.Help);
        if (field == OrderField.Estimate)
        {
            return key with { IsRequired = false };
        }

        var usual = (decimal)field.Get(OrderField.DefaultOrder);
        return field == OrderField.Duration ? key : key with { IsRequired = false, Default = usual };
    }

    /// <summary>No attribute is required, since a sample may take the place of them all.</summary>
    private static Key ForType(OrderField field)
    {
        var amount = new AmountShape(field.ZeroAllowed);
        return ForListed(field) with { Shape = new Either(amount, Distribution.Kinds(amount)), IsRequired = false };
    }

    private static Key ForOption(TableOption option)
    {
        Shape shape = option.Argument.Contains('|') ? new WordShape(option.Argument.Split('|')) : new TextShape();
        return new Key(option.Key, shape, $"{option.Description}.") { DefaultWord = option.Default };
    }
}

using SubcontractSim.Input;
using SubcontractSim.Market;

namespace SubcontractSim.Tables;

/// <summary>
/// One attribute of an <see cref="Order"/>. A table's column, the key of a listed agent, a changed row and a type, and
/// the live controls all come from it.
/// </summary>
/// <param name="DrawIndex">Which of an agent's uniform draws decides it. It must never change.</param>
public sealed record OrderField(
    string Name,
    string Help,
    int DrawIndex,
    Func<Order, double> Get,
    Func<Order, double, Order> Set
)
{
    /// <summary>Has each attribute's default. The duration is a placeholder, since it must be given.</summary>
    public static Order DefaultOrder { get; } = new(Duration: 1, Weight: 1);

    public static OrderField Duration { get; } =
        new(
            "duration",
            "The job's time on the agent's own processor.",
            DrawIndex: 0,
            order => order.Duration,
            (order, value) => order with { Duration = value }
        )
        {
            ZeroAllowed = false,
            IsTime = true,
            Headers = ["duration", "durations", "p", "processing time", "processingtime", "process time", "proc time"],
        };

    public static OrderField Weight { get; } =
        new(
            "weight",
            "What each unit of time saved is worth to the agent.",
            DrawIndex: 1,
            order => order.Weight,
            (order, value) => order with { Weight = value }
        )
        {
            Headers = ["weight", "weights", "w", "rate"],
            RarerHeaders = ["hourly rate"],
        };

    public static OrderField Arrival { get; } =
        new(
            "arrival",
            "When the order arrives, as a time from 0.",
            DrawIndex: 2,
            order => order.Arrival,
            (order, value) => order with { Arrival = value }
        )
        {
            IsTime = true,
        };

    public static OrderField Estimate { get; } =
        new(
            "estimate",
            "The duration that the agent states. The default is the true one.",
            DrawIndex: 4,
            order => order.Estimate,
            (order, value) => order with { Estimate = value }
        )
        {
            ZeroAllowed = false,
            IsTime = true,
        };

    /// <summary>What a type gives in place of an estimate.</summary>
    public static OrderField EstimateFactor { get; } =
        new(
            "estimate-factor",
            "The stated duration over the true one.",
            Estimate.DrawIndex,
            order => order.Estimate / order.Duration,
            (order, factor) =>
                order with
                {
                    Estimate = Math.Clamp(order.Estimate * factor, Limits.SmallestValue, Limits.LargestValue),
                }
        )
        {
            ZeroAllowed = false,
        };

    /// <summary>What every order has.</summary>
    public static IReadOnlyList<OrderField> OfJob { get; } = [Duration, Weight];

    public static IReadOnlyList<OrderField> All { get; } = [.. OfJob, Arrival, Estimate];

    public bool ZeroAllowed { get; private init; } = true;

    /// <summary>Such as "a duration".</summary>
    public string NameWithArticle => "aeiou".Contains(Name[0]) ? $"an {Name}" : $"a {Name}";

    internal bool IsTime { get; private init; }

    /// <summary>
    /// See <see cref="Tables.Headers.ColumnRole.Synonyms"/>. With none, a column is only read if the user chooses it.
    /// </summary>
    internal string[] Headers { get; private init; } = [];

    internal string[] RarerHeaders { get; private init; } = [];

    /// <summary>A copy of the order with a checked value. A value of -0 becomes 0.</summary>
    public Order With(Order order, double value) => Set(order, Math.Abs(value));
}

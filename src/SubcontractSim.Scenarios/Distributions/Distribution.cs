using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>
/// A distribution of durations or weights, given by its inverse CDF. So a greater draw never gives a smaller value,
/// which keeps the points of a study paired and lets a copula correlate any two distributions.
/// </summary>
internal abstract record Distribution
{
    /// <summary>Each kind reads its own parameters. It is told whether 0 is a value that may be drawn.</summary>
    internal static readonly Dictionary<string, Func<Value, bool, Distribution>> Kinds = new()
    {
        ["uniform"] = Uniform.From,
        ["integers"] = Integers.From,
        ["normal"] = Normal.From,
        ["lognormal"] = Lognormal.From,
        ["exponential"] = Exponential.From,
        ["triangular"] = Triangular.From,
        ["pareto"] = Pareto.From,
        ["choice"] = Choice.From,
    };

    /// <summary>
    /// The value below which this share of the distribution lies. The share is strictly between 0 and 1.
    /// </summary>
    public abstract double Quantile(double share);

    /// <summary>Reads a number or a distribution. An absent value is the number 1.</summary>
    public static Distribution Read(Value value, bool zeroAllowed)
    {
        if (value.Node is not MapNode map)
        {
            return new Constant(value.Amount(zeroAllowed) ?? 1);
        }

        var fields = value.Fields([.. Kinds.Keys]);
        var given = Kinds.Where(kind => fields[kind.Key].IsGiven).ToList();
        if (given.Count > 1 || map.Entries.Count == 0)
        {
            value.Reject("Give one distribution, such as { uniform: { min: 1, max: 9 } }.");
        }

        return given is [var (name, from)] ? from(fields[name], zeroAllowed) : new Constant(1);
    }

    /// <summary>One of so many equally likely places, from 0.</summary>
    public static long Index(double share, long count) => Math.Min((long)(share * count), count - 1);

    protected static void RequireOrder(Value parameters, double? low, double? high, string lowKey, string highKey)
    {
        if (low > high)
        {
            parameters.Reject($"'{lowKey}' is above '{highKey}'. Change one of them.");
        }
    }

    private sealed record Constant(double Value) : Distribution
    {
        public override double Quantile(double share) => Value;
    }
}

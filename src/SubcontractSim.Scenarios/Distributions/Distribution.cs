using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>
/// A distribution of durations or weights, given by its inverse CDF. So a greater draw never gives a smaller value,
/// which keeps the points of a study paired and lets a copula correlate any two distributions.
/// </summary>
internal abstract record Distribution
{
    /// <summary>
    /// The reader of each kind's parameters. Its second argument says whether 0 may be drawn. A reader puts a
    /// placeholder where a parameter is bad: the error has been reported, so nothing will be drawn.
    /// </summary>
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
        var givenKinds = Kinds.Keys.Where(kind => fields[kind].IsGiven).ToList();
        if (givenKinds.Count > 1 || map.Entries.Count == 0)
        {
            value.Reject("Give one distribution, such as { uniform: { min: 1, max: 9 } }.");
        }

        if (givenKinds is not [var givenKind])
        {
            // A placeholder. The error was reported above, or as an unknown key.
            return new Constant(1);
        }

        var readParameters = Kinds[givenKind];
        return readParameters(fields[givenKind], zeroAllowed);
    }

    /// <summary>Turns a uniform draw into an index from 0 to count − 1, each equally likely.</summary>
    public static long UniformIndex(double share, long count) => Math.Min((long)(share * count), count - 1);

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

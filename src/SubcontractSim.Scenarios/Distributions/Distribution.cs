using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>
/// A distribution of times or weights, given by its inverse CDF. So a greater draw never gives a smaller value,
/// which keeps the points of a study paired and lets a copula correlate any two distributions.
/// </summary>
internal abstract record Distribution
{
    /// <summary>Keeps a draw strictly between 0 and 1, as a quantile needs.</summary>
    public const double SmallestShare = 1.0 / (1L << 53);

    /// <summary>The keys of all distributions.</summary>
    /// <param name="drawn">The range of values that may be drawn.</param>
    public static MapShape Kinds(AmountShape drawn)
    {
        Key[] kinds =
        [
            Uniform.Kind(drawn),
            Integers.Kind(drawn),
            Normal.Kind(drawn),
            Lognormal.Kind,
            Exponential.Kind,
            Triangular.Kind(drawn),
            Pareto.Kind,
            Choice.Kind(drawn),
        ];
        return new MapShape(kinds) { OneOf = kinds };
    }

    public virtual bool HasMean => true;

    public virtual bool HasVariance => true;

    /// <summary>The least value that can be drawn.</summary>
    public double Least => Quantile(SmallestShare);

    /// <summary>An approximate mean: the average of the quantiles at 0.5%, 1.5% and so on up to 99.5%.</summary>
    public double RoughMean => Enumerable.Range(0, 100).Average(hundredth => Quantile((hundredth + 0.5) / 100));

    /// <summary>The greatest value that can be drawn.</summary>
    public double Greatest => Quantile(1 - SmallestShare);

    /// <summary>
    /// The value below which this share of the distribution lies. The share is strictly between 0 and 1.
    /// </summary>
    public abstract double Quantile(double share);

    /// <summary>Reads a key that holds a number or a distribution.</summary>
    public static Distribution Read(Fields owner, Key key)
    {
        var value = owner[key];
        if (value.Node is not MapNode map)
        {
            return new Constant(owner.Number(key) ?? 1);
        }

        var fields = value.Fields(key.Shape);
        var givenKinds = fields.Shape.Keys.Where(kind => fields[kind].IsGiven).ToList();
        if (givenKinds.Count > 1 || map.Entries.Count == 0)
        {
            value.Reject("Give one distribution, such as { uniform: { min: 1, max: 9 } }.");
        }

        if (givenKinds is not [DistributionKind givenKind])
        {
            // A placeholder. The error was reported above, or as an unknown key.
            return new Constant(1);
        }

        return givenKind.Read(fields[givenKind].Fields(givenKind.Parameters));
    }

    /// <summary>Turns a uniform draw into an index from 0 to count − 1, each equally likely.</summary>
    public static long UniformIndex(double share, long count) => Math.Min((long)(share * count), count - 1);

    private sealed record Constant(double Value) : Distribution
    {
        public override double Quantile(double share) => Value;
    }
}

using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>The range over which a path is sampled uniformly.</summary>
internal sealed record InputRange(string Path, decimal From, decimal To, Value Source)
{
    // Sampled values are rounded to be short enough to type, but a range keeps at least this many distinct values.
    private const decimal FewestValues = 100_000;
    private const decimal NarrowestRange = 1e-20m;

    public static readonly MapShape Shape = new(RangeReader.From, RangeReader.To);

    private bool IsWhole { get; } = TakesWholeNumbers(Path);

    /// <returns>Null if a problem was reported.</returns>
    public static InputRange? Read(NamedValue entry)
    {
        if (entry.Name.Equals(ScenarioReader.Seed.Name, StringComparison.OrdinalIgnoreCase))
        {
            entry.Value.Reject("The seed is not an input with a range. Raise study.replications for more draws.");
            return null;
        }

        var fields = entry.Value.Fields(Shape);
        var first = ReadEnd(fields.Read(RangeReader.From), entry.Name);
        var second = ReadEnd(fields.Read(RangeReader.To), entry.Name);
        if (first is not { } from || second is not { } to)
        {
            return null;
        }

        if (Math.Abs(to - from) < NarrowestRange)
        {
            entry.Value.Reject("'from' and 'to' are the same, so this cannot move the payoff. Widen it, or remove it.");
            return null;
        }

        return new InputRange(entry.Name, Math.Min(from, to), Math.Max(from, to), entry.Value);
    }

    /// <param name="quantile">Strictly between 0 and 1.</param>
    public Node ValueAt(decimal quantile)
    {
        var value = IsWhole ? From + Math.Floor(quantile * (To - From + 1)) : RoundedValueAt(quantile);
        return new ScalarNode(Source.Node!.At, Numeral.Format(value));
    }

    /// <summary>A rounded value that is never an end of the range, so that a duration's range may start at 0.</summary>
    private decimal RoundedValueAt(decimal quantile)
    {
        var width = To - From;
        var unit = 1m;
        while (width < unit * FewestValues)
        {
            unit /= 10;
        }

        var offset = Math.Round(quantile * width / unit) * unit;
        return From + Math.Clamp(offset, unit, width - unit);
    }

    private static decimal? ReadEnd(Value end, string path) =>
        TakesWholeNumbers(path)
            ? end.WholeNumber(new WholeShape(0, (long)Limits.LargestValue))
            : end.DecimalNumber(FractionShape.Signed);

    private static bool TakesWholeNumbers(string path) =>
        ScenarioReader.Shape.KeysByPath.GetValueOrDefault(path)?.Shape is WholeShape
        || AgentKeys.DrawnType.KeysByPath.Any(key =>
            key.Value.Shape is WholeShape && path.EndsWith($".{key.Key}", StringComparison.OrdinalIgnoreCase)
        );
}

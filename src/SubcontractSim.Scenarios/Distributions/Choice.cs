using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>Listed values in rising order, each with the sum of the odds up to and including its own.</summary>
internal sealed record Choice(double[] Values, double[] CumulativeOdds) : Distribution
{
    private static readonly FractionShape OddsShape = new(0, 1e15m);

    private static readonly Parameter Odds = new("odds", new ListShape(OddsShape), Example: 1) { HasUnit = false };

    public static DistributionKind Kind(AmountShape drawn)
    {
        var values = new Parameter("values", new ListShape(drawn), Example: 2) { IsRequired = true };
        return new("choice", "One of some values.", new MapShape(values, Odds), fields =>
            Read(fields.Read(values), fields[Odds], drawn)
        );
    }

    private static Choice Read(Value valueList, Value oddsList, AmountShape drawn)
    {
        var values = valueList.Items().Select(item => drawn.Read(item) ?? 1).ToList();
        var odds = ReadOdds(oddsList, values.Count);

        var options = values
            .Select((value, index) => new Option(value, Odds: index < odds.Count ? odds[index] : 1))
            .Where(option => option.Odds > 0)
            .OrderBy(option => option.Value)
            .ThenBy(option => option.Odds)
            .ToList();
        var sortedValues = options.Select(option => option.Value).ToArray();
        return new Choice(sortedValues, AccumulateOdds(options));
    }

    public override double Quantile(double share)
    {
        var totalOdds = CumulativeOdds[^1];
        var found = Array.BinarySearch(CumulativeOdds, share * totalOdds);

        // With no exact match, BinarySearch returns the complement of the index of the next larger sum.
        var index = found >= 0 ? found : ~found;
        return Values[index];
    }

    /// <returns>An empty list if no odds are given.</returns>
    private static List<double> ReadOdds(Value list, int valueCount)
    {
        var odds = list.Items().Select(item => OddsShape.Read(item) ?? 1).ToList();
        if (odds.Count > 0 && (odds.Count != valueCount || odds.Sum() == 0))
        {
            list.Reject($"Give one number for each of the {valueCount} values, and at least one above 0.");
        }

        return odds;
    }

    private static double[] AccumulateOdds(List<Option> options)
    {
        var cumulativeOdds = new double[options.Count];
        var sum = 0.0;
        for (var i = 0; i < options.Count; i++)
        {
            sum += options[i].Odds;
            cumulativeOdds[i] = sum;
        }

        return cumulativeOdds;
    }

    private readonly record struct Option(double Value, double Odds);
}

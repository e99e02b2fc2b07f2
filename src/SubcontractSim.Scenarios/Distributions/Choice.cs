using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>Listed values in rising order, each with the sum of the odds up to and including its own.</summary>
internal sealed record Choice(double[] Values, double[] CumulativeOdds) : Distribution
{
    private const decimal LargestOdds = 1e15m;

    public static Distribution From(Value parameters, bool zeroAllowed)
    {
        var fields = parameters.Fields("values", "odds");
        var values = fields.Required("values").Items().Select(item => item.Amount(zeroAllowed) ?? 1).ToList();
        var odds = ReadOdds(fields["odds"], values.Count);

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
        var odds = list.Items().Select(item => (double)(item.DecimalNumber(0, LargestOdds) ?? 1)).ToList();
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

using SubcontractSim.Scenarios.Reading;

namespace SubcontractSim.Scenarios.Distributions;

/// <summary>Listed values in rising order, each with the sum of the odds up to and including its own.</summary>
internal sealed record Choice(double[] Values, double[] OddsSoFar) : Distribution
{
    public static Distribution From(Value parameters, bool zeroAllowed)
    {
        var fields = parameters.Fields("values", "odds");
        var values = fields.Required("values").Items().Select(value => value.Amount(zeroAllowed) ?? 1).ToList();
        var odds = fields["odds"].Items().Select(value => (double)(value.Exact(0, 1e15m) ?? 1)).ToList();
        if (odds.Count > 0 && (odds.Count != values.Count || odds.Sum() == 0))
        {
            fields["odds"].Reject($"Give one number for each of the {values.Count} values, and at least one above 0.");
        }

        var options = values
            .Select((value, i) => (Value: value, Odds: i < odds.Count ? odds[i] : 1))
            .Where(option => option.Odds > 0)
            .Order()
            .ToList();
        var sum = 0.0;
        return new Choice(
            [.. options.Select(option => option.Value)],
            [.. options.Select(option => sum += option.Odds)]
        );
    }

    public override double Quantile(double share)
    {
        var found = Array.BinarySearch(OddsSoFar, share * OddsSoFar[^1]);
        return Values[found >= 0 ? found : ~found];
    }
}

using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Expands <c>{ from, to, step }</c> into its values, with both ends included.</summary>
internal static class RangeReader
{
    public static readonly Key From = Key.Required("from", FractionShape.Signed);
    public static readonly Key To = Key.Required("to", FractionShape.Signed);
    private static readonly Key Step = Key.Required("step", FractionShape.Signed);
    public static readonly MapShape Shape = new(From, To, Step);

    /// <returns>The values, or none if a problem was reported.</returns>
    public static List<Node> Read(Value range)
    {
        var fields = range.Fields(Shape);
        var from = fields.Fraction(From);
        var to = fields.Fraction(To);
        var step = fields.Fraction(Step);
        if (step == 0)
        {
            fields[Step].Reject("This must not be 0. Give the distance between two values, or list the values.");
            return [];
        }

        if (from is null || to is null || step is null)
        {
            return [];
        }

        return Expand(range, from.Value, to.Value, step.Value);
    }

    private static List<Node> Expand(Value range, decimal from, decimal to, decimal step)
    {
        // The direction comes from the ends, so the step may have either sign.
        var direction = Math.Sign(to - from);
        var distance = Math.Abs(to - from);
        var stepSize = Math.Abs(step);
        if (distance > stepSize * Limits.Points)
        {
            range.Reject(
                $"The range has over {Wording.Count(Limits.Points)} points, which is the limit. Take a larger step."
            );
            return [];
        }

        if (EvenSteps.Count(distance, stepSize) is not { } stepCount)
        {
            range.Reject(
                $"A range includes both ends, but steps of {Numeral.Format(step)} from {Numeral.Format(from)} "
                    + $"miss {Numeral.Format(to)}. Change the step, or list the values."
            );
            return [];
        }

        var values = new List<Node>();
        for (var i = 0; i <= stepCount; i++)
        {
            // The last value is the end as typed, free of the steps' rounding.
            var value = i == stepCount ? to : from + (i * stepSize * direction);
            values.Add(new ScalarNode(range.Node!.At, Numeral.Format(value)));
        }

        return values;
    }
}

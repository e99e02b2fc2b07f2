using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads a study's <c>replications</c>: a count, a precision, or <c>best-within</c>.</summary>
internal static class ReplicationsReader
{
    private const int DefaultCount = 100;

    // Fewer than a grid's, because a design has thousands of points.
    private const int DefaultCountForDesign = 20;

    // These apply to a study that runs until it reaches a precision or finds the best point.
    private const int DefaultMinReplications = 30;
    private const int DefaultMaxReplications = 10_000;

    private static readonly Key Amount = Key.Required(
        "amount",
        AmountShape.Positive,
        "In the units of the judged figure."
    );

    private static readonly Either Tolerance = new(
        new FractionShape(0.000001m, 0.5m, "Write it like 1%, or like { amount: 50 }."),
        new MapShape(Amount)
    );

    private static readonly Key Precision = new(
        "precision",
        Tolerance,
        "Plays each point until its 95% interval is within this share of its mean."
    );

    private static readonly Key BestWithin = new(
        "best-within",
        Tolerance,
        "Drops losing points until one is best, or within this share of the best."
    );

    private static readonly Key Min = new("min", new WholeShape(2, Limits.Replications));
    private static readonly Key Max = new("max", Min.Shape);
    private static readonly MapShape Goal = new(Precision, BestWithin, Min, Max) { OneOf = [Precision, BestWithin] };

    public static readonly Key Key = new("replications", new Either(new WholeShape(1, Limits.Replications), Goal));

    /// <returns>Null if the value is absent, or is not a valid count.</returns>
    public static Replications? Read(Fields study)
    {
        if (study[Key].Node is MapNode)
        {
            return ReadGoal(study[Key]);
        }

        var count = (int?)study.Number(Key);
        return count is null ? null : Fixed(count.Value);
    }

    /// <summary>
    /// Settles the defaults and checks that depend on the points. If nothing is drawn, one replication is enough.
    /// </summary>
    /// <param name="written">Where errors are reported.</param>
    public static Replications FitToPoints(
        Replications? asked,
        IReadOnlyList<Scenario> points,
        SampleDesign? design,
        Value written
    )
    {
        var isDrawn = points.Any(point => point.IsDrawn);
        if (asked is null)
        {
            var defaultCount = design is null ? DefaultCount : DefaultCountForDesign;
            return Fixed(isDrawn ? defaultCount : 1);
        }

        if (asked.BestWithin is null)
        {
            return asked;
        }

        RequirePointsToChooseAmong(points.Count, written);
        return isDrawn ? asked : asked with { Min = 1, Max = 1 };
    }

    private static void RequirePointsToChooseAmong(int pointCount, Value written)
    {
        if (pointCount == 1)
        {
            written.Reject(
                "'best-within' chooses among points, and this study has only one. Add 'vary' or 'mix', "
                    + "or ask for a 'precision'."
            );
        }
        else if (pointCount > Limits.PointsToChooseAmong)
        {
            written.Reject(
                "'best-within' compares every pair of points, so it takes at most "
                    + $"{Wording.Count(Limits.PointsToChooseAmong)}, and this study has {Wording.Count(pointCount)}. "
                    + "Search a coarser grid first."
            );
        }
    }

    private static Replications Fixed(int count) => new(Min: count, Max: count, Precision: null);

    private static Replications ReadGoal(Value replications)
    {
        var fields = replications.Fields(Goal);
        var precision = ReadTolerance(fields, Precision);
        var bestWithin = ReadTolerance(fields, BestWithin);
        if (fields.Lacks(Precision) && fields.Lacks(BestWithin))
        {
            replications.Reject("'precision' or 'best-within' is missing. Add one, or give a count.");
        }
        else if (fields[Precision].IsGiven && fields[BestWithin].IsGiven)
        {
            replications.Reject("'precision' and 'best-within' each decide when to stop. Remove one.");
        }

        var givenMin = (int?)fields.Number(Min);
        var givenMax = (int?)fields.Number(Max);
        if (givenMin > givenMax)
        {
            replications.Reject("'min' is above 'max'. Swap them.");
        }

        // A default is moved if it would cross the bound that was given.
        var min = givenMin ?? Math.Min(DefaultMinReplications, givenMax ?? int.MaxValue);
        var max = givenMax ?? Math.Max(DefaultMaxReplications, givenMin ?? 0);
        return new Replications(min, max, precision, bestWithin)
        {
            IsAmount = (fields[Precision].Node ?? fields[BestWithin].Node) is MapNode,
        };
    }

    private static double? ReadTolerance(Fields goal, Key key) =>
        goal[key].Node is MapNode ? goal[key].Fields(Tolerance).Number(Amount) : goal.Number(key);
}

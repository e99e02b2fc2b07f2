using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Analysis;

/// <summary>A value, and all the points that have it.</summary>
public sealed record RangeEnd(double Value, IReadOnlyList<PointResults> Points);

/// <summary>The least and the greatest that something is at a study's points.</summary>
public sealed record PointRange(RangeEnd Least, RangeEnd Greatest)
{
    /// <returns>Null if the value is undefined at every point.</returns>
    public static PointRange? Measure(IEnumerable<PointResults> points, Func<PointResults, double?> value)
    {
        var defined = points.Where(point => value(point) is { } number && double.IsFinite(number)).ToList();
        if (defined.Count == 0)
        {
            return null;
        }

        return new PointRange(EndAt(defined.Min(value)!.Value), EndAt(defined.Max(value)!.Value));

        RangeEnd EndAt(double end) =>
            new(
                end,
                defined.FindAll(point => Math.Abs(value(point)!.Value - end) <= Tolerance.Optimal * Math.Abs(end))
            );
    }
}

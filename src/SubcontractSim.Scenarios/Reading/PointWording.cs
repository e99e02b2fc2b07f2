using SubcontractSim.Input;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Says at which points of a grid an error arose, by the varied values that cause it.</summary>
internal sealed class PointWording(IReadOnlyList<Axis> axes)
{
    private const int MaxCausesListed = 5;

    /// <param name="points">At least one, counted from 0.</param>
    /// <returns>A remark in brackets with a space before it, or "" if nothing is varied.</returns>
    public string Describe(IReadOnlyCollection<int> points)
    {
        if (axes.Count == 0)
        {
            return "";
        }

        if (points.Count == 1)
        {
            var point = points.First();
            return $" (at point {point + 1}: {string.Join(", ", Axis.SettingsAt(axes, point))})";
        }

        var paths = PathsThatMatter(points);
        var causes = points.Select(point => DescribeSettings(point, paths)).Distinct().ToList();
        var ending = causes.Count > MaxCausesListed ? "; …" : "";
        var list = string.Join("; ", causes.Take(MaxCausesListed));
        return $" (at {Wording.Count(points.Count, "point")}: {list}{ending})";
    }

    private string DescribeSettings(int point, HashSet<string> paths) =>
        string.Join(", ", Axis.SettingsAt(axes, point).Where(setting => paths.Contains(setting.Path)));

    /// <summary>
    /// The paths of the axes along which changing the value can avoid the error. If there are none, all the paths.
    /// </summary>
    private HashSet<string> PathsThatMatter(IReadOnlyCollection<int> points)
    {
        var steps = points.Select(point => Axis.StepsAt(axes, point)).ToList();
        var axesThatMatter = axes.Where((axis, index) => CountLines(steps, index) * axis.Steps.Count > points.Count);
        var paths = axesThatMatter.SelectMany(axis => axis.Paths).ToHashSet();
        return paths.Count > 0 ? paths : [.. axes.SelectMany(axis => axis.Paths)];
    }

    /// <summary>How many lines along an axis the points lie on. A line's points differ only on that axis.</summary>
    private static int CountLines(List<int[]> points, int axis) =>
        points.Select(steps => string.Join(',', steps.Where((_, index) => index != axis))).Distinct().Count();
}

using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Reports.Grids;

/// <summary>The steps of a study's axis that get a row or a column of a chart, with their labels.</summary>
internal sealed class ShownAxis
{
    /// <param name="keptStep">The step that is shown even if the axis is thinned.</param>
    public ShownAxis(StudyLayout layout, Axis axis, int maxSteps, int keptStep)
    {
        var numbers = AxisValues.NumericSteps(axis);
        var allSteps = Enumerable.Range(0, axis.Steps.Count).OrderBy(step => numbers?[step] ?? step).ToList();
        IsNumeric = numbers is not null;
        var positions = Thinning.PositionsThrough(allSteps.IndexOf(keptStep), allSteps.Count, maxSteps);
        Steps = [.. positions.Select(position => allSteps[position])];
        IsThinned = Steps.Count < allSteps.Count;

        // The first of several linked values is enough to tell the steps apart only if it is a number.
        var labelledPaths = IsNumeric ? 1 : axis.Paths.Count;
        Title = IsNumeric ? NumericTitle(layout, axis) : Name(layout, axis);
        Labels = [.. Steps.Select(step => Label(axis.Steps[step].Take(labelledPaths)))];
    }

    public bool IsNumeric { get; }

    public bool IsThinned { get; }

    public string Title { get; }

    /// <summary>Indexes into the axis's steps. Numbers are in rising order, and other values in the file's.</summary>
    public IReadOnlyList<int> Steps { get; }

    public IReadOnlyList<string> Labels { get; }

    /// <summary>The paths whose values label the steps.</summary>
    public static string Name(StudyLayout layout, Axis axis) =>
        AxisValues.NumericSteps(axis) is null
            ? string.Join("; ", axis.Paths.Select(layout.NameOf))
            : layout.NameOf(axis.Paths[0]);

    /// <summary>The title of an axis that shows the values of its first path.</summary>
    public static string NumericTitle(StudyLayout layout, Axis axis)
    {
        var name = layout.NameOf(axis.Paths[0]);
        if (axis.MixedTypes is [_, var other])
        {
            return $"{name} ({Printable.Escape(other)} has the rest)";
        }

        return axis.Paths.Count > 1 ? $"{name}, with its linked values" : name;
    }

    private static string Label(IEnumerable<string> values) =>
        string.Join("; ", values.Select(value => AxisValues.DisplayValue(value, Plot.MaxLabelLetters)));
}

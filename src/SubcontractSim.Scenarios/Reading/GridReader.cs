using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads <c>vary</c>, <c>together</c> and <c>mix</c>. The grid is valid if no problem was reported.</summary>
internal static class GridReader
{
    public static readonly Key Vary = new(
        "vary",
        new NamesShape(new Either(new ListShape(Item: null), new TextShape(), RangeReader.Shape)),
        "Dotted paths, each with a list or a range of values."
    );

    public static readonly Key Together = new("together", Vary.Shape, "Dotted paths whose values move in step.");

    public static Grid Read(MapNode root, Fields study, IReadOnlyList<Setting> settings)
    {
        if (study[SensitivityReader.Key].IsGiven)
        {
            return SensitivityReader.Read(root, study, settings);
        }

        var vary = study[Vary];
        var together = study[Together];
        var errorsBefore = vary.Problems.Count;
        var varyEntries = vary.Entries();
        var togetherEntries = together.Entries();
        VariedPathRules.Check(root, [.. varyEntries, .. togetherEntries], settings);

        // Each path under 'vary' is an axis of its own. All the paths under 'together' share the next axis.
        var axes = varyEntries.Select(entry => new GridAxis([ReadVariedPath(entry)], entry.Value)).ToList();
        if (togetherEntries.Count > 0)
        {
            var sharedAxis = new GridAxis([.. togetherEntries.Select(ReadVariedPath)], together);
            RequireEqualLengths(sharedAxis);
            axes.Add(sharedAxis);
        }

        var grid = new Grid(axes);
        if (grid.PointCount > Limits.Points)
        {
            var section = vary.IsGiven ? vary : together;
            section.Reject(
                $"The grid has over {Wording.Count(Limits.Points)} points, which is the limit. Take fewer values."
            );
            return grid;
        }

        // After an error an axis may lack values, so its steps cannot be listed.
        if (vary.Problems.Count == errorsBefore)
        {
            foreach (var (index, axis) in axes.Index())
            {
                RequireDistinctSteps(grid.Axes[index], axis.Source);
            }
        }

        var mix = study[MixReader.Key];
        if (!mix.IsGiven || mix.Problems.Count > errorsBefore)
        {
            return grid;
        }

        return MixReader.Read(root, mix, grid, settings) is { } mixAxis ? new Grid([.. axes, mixAxis]) : grid;
    }

    private static VariedPath ReadVariedPath(NamedValue entry)
    {
        if (entry.Value.Node is MapNode)
        {
            return new VariedPath(entry.Name, RangeReader.Read(entry.Value));
        }

        var listedValues = entry.Value.Items().Select(item => item.Node!);
        return new VariedPath(entry.Name, [.. listedValues]);
    }

    private static void RequireEqualLengths(GridAxis axis)
    {
        var lengths = axis.VariedPaths.Select(varied => varied.Values.Count).ToList();

        // A path with no values has been reported already.
        var distinctLengths = lengths.Where(length => length > 0).Distinct();
        if (distinctLengths.Count() > 1)
        {
            axis.Source.Reject(
                "These lists move in step, so they need the same length, "
                    + $"but have {string.Join(" and ", lengths)} values."
            );
        }
    }

    private static void RequireDistinctSteps(Axis axis, Value source)
    {
        var stepTexts = axis.Steps.Select(values => string.Join(", ", values));
        foreach (var repeated in stepTexts.GroupBy(text => text).Where(group => group.Count() > 1))
        {
            source.Reject($"{Wording.Quote(repeated.Key)} is listed twice. Remove one.");
        }
    }
}

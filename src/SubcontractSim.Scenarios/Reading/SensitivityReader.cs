using SubcontractSim.Input;
using SubcontractSim.Scenarios.Keys;
using SubcontractSim.Scenarios.Yaml;

namespace SubcontractSim.Scenarios.Reading;

/// <summary>Reads <c>sensitivity</c> as a grid of one axis, whose steps are the points of its design.</summary>
internal static class SensitivityReader
{
    public const string InvalidPointAdvice = "Every combination within the ranges must be valid.";

    private const int MinInputs = 2;

    private static readonly Key Samples = new("samples", new WholeShape(32, Limits.Points)) { Default = 512 };

    private static readonly Key Ranges = Key.Required(
        "ranges",
        new NamesShape(InputRange.Shape, MinInputs, Limits.SampledInputs)
    );

    public static readonly Key Key = new(
        "sensitivity",
        new MapShape(Samples, Ranges),
        "Samples ranges in place of a grid, and ranks them by how much they move the payoff."
    );

    private static readonly Key[] KeysOfAGrid = [GridReader.Vary, GridReader.Together, MixReader.Key];

    /// <summary>The grid is valid only if no problem was reported.</summary>
    public static Grid Read(MapNode root, Fields study, IReadOnlyList<Setting> settings)
    {
        var sensitivity = study[Key];
        var errorsBefore = sensitivity.Problems.Count;
        RefuseOtherDesigns(study);
        var fields = sensitivity.Fields(Key.Shape);
        var samples = (int)fields.Number(Samples)!;
        var ranges = ReadRanges(root, fields.Read(Ranges), settings);
        var seed = ScenarioReader.ReadSeed(Value.Root(root, sensitivity.Problems));
        if (sensitivity.Problems.Count > errorsBefore)
        {
            return new Grid([]);
        }

        var pointsPerSample = SampleDesign.PointsPerSample(ranges.Count);
        if (samples * pointsPerSample > Limits.Points)
        {
            sensitivity.Reject(
                $"{Wording.Count(samples)} samples of {ranges.Count} inputs need "
                    + $"{Wording.Count(samples * pointsPerSample)} points, "
                    + $"and the limit is {Wording.Count(Limits.Points)}. "
                    + $"Set 'samples' to {Limits.Points / pointsPerSample} or fewer, or remove a range."
            );
            return new Grid([]);
        }

        var design = new SampleDesign(samples, ranges.Count);
        var paths = ranges.Select((range, input) => Sample(design, range, input, seed));
        return new Grid([new GridAxis([.. paths], sensitivity)]) { Design = design };
    }

    private static void RefuseOtherDesigns(Fields study)
    {
        foreach (var key in KeysOfAGrid)
        {
            study[key].Reject("A study with 'sensitivity' chooses its own points. Remove one of the two keys.");
        }

        var replications = study[ReplicationsReader.Key];
        if (replications.Node is MapNode)
        {
            replications.Reject("'sensitivity' needs the same draws at every point. Give a count, such as 20.");
        }
    }

    private static List<InputRange> ReadRanges(MapNode root, Value ranges, IReadOnlyList<Setting> settings)
    {
        var entries = ranges.Entries();
        if (ranges.Node is MapNode && entries.Count is < MinInputs or > Limits.SampledInputs)
        {
            ranges.Reject(
                $"A ranking takes {MinInputs} to {Limits.SampledInputs} paths, and this has {entries.Count}. "
                    + "Each is written like processors: { from: 1, to: 4 }."
            );
            return [];
        }

        VariedPathRules.Check(root, entries, settings);
        return [.. entries.Select(InputRange.Read).OfType<InputRange>()];
    }

    private static VariedPath Sample(SampleDesign design, InputRange range, int input, long seed)
    {
        var sequenceA = new ScrambledHalton(seed, dimension: 2 * input);
        var sequenceB = new ScrambledHalton(seed, dimension: (2 * input) + 1);
        var values = new List<Node>();
        for (var sample = 0; sample < design.Samples; sample++)
        {
            var valueA = range.ValueAt(sequenceA.ValueAt(sample));
            var valueB = range.ValueAt(sequenceB.ValueAt(sample));
            values.AddRange(Enumerable.Repeat(valueA, SampleDesign.PointsPerSample(design.Inputs)));
            values[design.PointB(sample)] = valueB;
            values[design.PointWithInputFromB(sample, input)] = valueB;
        }

        return new VariedPath(range.Path, values);
    }
}

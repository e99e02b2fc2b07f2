namespace SubcontractSim.Studies.Analysis;

/// <summary>A point of a study, with the number of processors that it has.</summary>
public sealed record ProcessorPoint(int Processors, PointResults Point);

/// <summary>What a policy gains from one number of processors to the next, paired by replication.</summary>
/// <param name="GainEach">The gain in figure, divided by the number of processors added.</param>
public sealed record ProcessorGain(ProcessorPoint Fewer, ProcessorPoint More, Estimate GainEach)
{
    public int From => Fewer.Processors;

    public int To => More.Processors;

    public int Added => To - From;

    /// <summary>The gain at each step up, from the fewest processors to the most.</summary>
    /// <param name="points">Points that differ only in their number of processors, in any order.</param>
    /// <param name="policy">The policy's index in the study.</param>
    public static IReadOnlyList<ProcessorGain> AtEachStep(
        StudyResults results,
        IEnumerable<ProcessorPoint> points,
        int policy
    )
    {
        var ascending = points.OrderBy(point => point.Processors).ToList();
        var gains = new List<ProcessorGain>();
        for (var step = 1; step < ascending.Count; step++)
        {
            var fewer = ascending[step - 1];
            var more = ascending[step];
            var added = more.Processors - fewer.Processors;
            var before = results.Values(fewer.Point, policy).Select(figure => figure / added);
            var after = results.Values(more.Point, policy).Select(figure => figure / added);
            gains.Add(new ProcessorGain(fewer, more, Estimate.FromDifferences(after, before)));
        }

        return gains;
    }
}

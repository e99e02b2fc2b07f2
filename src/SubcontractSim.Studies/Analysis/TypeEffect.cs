namespace SubcontractSim.Studies.Analysis;

/// <summary>A point of a study, with the share that it gives each type of the mix.</summary>
public sealed record MixPoint(IReadOnlyList<double> Shares, PointResults Point);

/// <summary>
/// What a policy's figure gains when one step of share moves to a type from another, on average over every such move
/// between two mixes. It is worked out on each draw that all mixes share, which gives its interval.
/// </summary>
/// <param name="Type">The type's index in the mix.</param>
public sealed record TypeEffect(int Type, Estimate Gain)
{
    /// <param name="mixes">All the steps of a mix, with the study's other axes fixed.</param>
    /// <param name="policy">The policy's index in the study.</param>
    public static IReadOnlyList<TypeEffect> ForEachType(StudyResults results, IReadOnlyList<MixPoint> mixes, int policy)
    {
        var typeCount = mixes[0].Shares.Count;
        var drawCount = mixes.Min(mix => mix.Point.Target);

        // By type, and then by draw. A missing figure turns a draw's sum to null.
        var gainSums = mixes[0].Shares.Select(_ => Enumerable.Repeat<double?>(0, drawCount).ToArray()).ToList();
        foreach (var mix in mixes)
        {
            var figures = results.Values(mix.Point, policy);
            for (var type = 0; type < typeCount; type++)
            {
                var weight = CountMovesInto(mix, type) - CountMovesOutOf(mix, type);
                for (var draw = 0; draw < drawCount; draw++)
                {
                    gainSums[type][draw] += weight * figures[draw];
                }
            }
        }

        var effects = new List<TypeEffect>();
        foreach (var (type, sums) in gainSums.Index())
        {
            var moves = mixes.Sum(mix => CountMovesInto(mix, type));
            effects.Add(new TypeEffect(type, results.EstimateOf(sums.Select(sum => sum / moves))));
        }

        return effects;
    }

    // A mix that contains the type can be reached by moving one step to it from any other type.
    private static int CountMovesInto(MixPoint mix, int type) => mix.Shares[type] > 0 ? mix.Shares.Count - 1 : 0;

    // The type can gain one step from each other type that the mix contains.
    private static int CountMovesOutOf(MixPoint mix, int type) =>
        mix.Shares.Where((share, other) => other != type && share > 0).Count();
}

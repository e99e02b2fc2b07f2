using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis.Sensitivity;

namespace SubcontractSim.Reports.Grids;

/// <summary>Chooses which of a grid's axes the charts show.</summary>
internal static class AxisOrder
{
    private const int ChartedAxes = 2;

    /// <summary>
    /// The indexes of the axes with more than one step, by how much they move the payoff. Of the first two, the one
    /// that makes the better line leads: a numeric one, and then a long one. A mix is what its study asks about, so
    /// it leads in any case.
    /// </summary>
    public static List<int> Choose(IReadOnlyList<Axis> axes, InputRanking? ranking)
    {
        var varied = Enumerable.Range(0, axes.Count).Where(axis => axes[axis].Steps.Count > 1);
        var byEffect = BestLineFirst(varied).OrderByDescending(TotalEffect).ToList();
        List<int> order = [.. BestLineFirst(byEffect.Take(ChartedAxes)), .. byEffect.Skip(ChartedAxes)];
        return [.. order.OrderByDescending(axis => axes[axis].IsMix)];

        double TotalEffect(int axis) =>
            ranking?.Effects.FirstOrDefault(effect => effect.Paths.SequenceEqual(axes[axis].Paths))?.Total.Value ?? 0;

        IEnumerable<int> BestLineFirst(IEnumerable<int> candidates) =>
            candidates
                .OrderByDescending(axis => AxisValues.NumericSteps(axes[axis]) is not null)
                .ThenByDescending(axis => axes[axis].Steps.Count);
    }
}

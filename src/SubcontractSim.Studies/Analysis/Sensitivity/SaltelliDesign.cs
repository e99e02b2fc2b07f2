using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>
/// Jansen's estimators on a sampled design. Half the squared difference between two points estimates the variance that
/// is due to the inputs in which they differ. The whole variance is estimated in that way too, so an input with no
/// effect gets exactly 0.
/// </summary>
internal sealed class SaltelliDesign(SampleDesign design, IEnumerable<string> paths) : IVarianceDesign
{
    public IReadOnlyList<IReadOnlyList<string>> Inputs { get; } = [.. paths.Select(path => new[] { path })];

    public VarianceSplit[] Split(double[] figures) =>
        [.. Enumerable.Range(0, design.Samples).Select(sample => SplitSample(figures, sample))];

    private VarianceSplit SplitSample(double[] figures, int sample)
    {
        var atA = figures[design.PointA(sample)];
        var atB = figures[design.PointB(sample)];
        var split = new VarianceSplit(design.Inputs) { Variance = HalfSquare(atA - atB) };
        for (var input = 0; input < design.Inputs; input++)
        {
            // This point differs from A only in this input, and differs from B in all the other inputs.
            var crossed = figures[design.PointWithInputFromB(sample, input)];
            split.Total[input] = HalfSquare(atA - crossed);
            split.FirstOrder[input] = split.Variance - HalfSquare(atB - crossed);
        }

        return split;
    }

    private static double HalfSquare(double difference) => difference * difference / 2;
}

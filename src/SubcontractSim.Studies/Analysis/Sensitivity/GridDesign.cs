using MathNet.Numerics.Statistics;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>A full grid, whose inputs are the axes with more than one step. Every step weighs the same.</summary>
internal sealed class GridDesign(IReadOnlyList<Axis> axes) : IVarianceDesign
{
    private readonly List<Axis> _varied = [.. axes.Where(axis => axis.Steps.Count > 1)];

    public IReadOnlyList<IReadOnlyList<string>> Inputs => _varied.ConvertAll(axis => axis.Paths);

    public VarianceSplit[] Split(double[] payoffs)
    {
        var split = new VarianceSplit(_varied.Count) { Variance = payoffs.PopulationVariance() };

        // The stride is the distance in grid order between neighbours on an axis.
        var stride = payoffs.Length;
        foreach (var (input, axis) in _varied.Index())
        {
            var stepCount = axis.Steps.Count;
            stride /= stepCount;
            split.FirstOrder[input] = VarianceOfStepMeans(payoffs, stepCount, stride);
            split.Total[input] = MeanVarianceAlongLines(payoffs, stepCount, stride);
        }

        return [split];
    }

    private static double VarianceOfStepMeans(double[] payoffs, int stepCount, int stride)
    {
        var pointsAtEachStep = payoffs.Length / stepCount;
        var means = new double[stepCount];
        for (var point = 0; point < payoffs.Length; point++)
        {
            means[point / stride % stepCount] += payoffs[point] / pointsAtEachStep;
        }

        return means.PopulationVariance();
    }

    /// <summary>A line's points differ only on the axis.</summary>
    private static double MeanVarianceAlongLines(double[] payoffs, int stepCount, int stride)
    {
        var lineCount = payoffs.Length / stepCount;
        var linePayoffs = new double[stepCount];
        var sum = 0.0;
        for (var line = 0; line < lineCount; line++)
        {
            var firstPoint = (line / stride * stride * stepCount) + (line % stride);
            for (var step = 0; step < stepCount; step++)
            {
                linePayoffs[step] = payoffs[firstPoint + (step * stride)];
            }

            sum += ArrayStatistics.PopulationVariance(linePayoffs);
        }

        return sum / lineCount;
    }
}

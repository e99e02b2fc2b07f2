using MathNet.Numerics.Statistics;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>A full grid, whose inputs are the axes with more than one step. Every step weighs the same.</summary>
internal sealed class GridDesign(IReadOnlyList<Axis> axes) : IVarianceDesign
{
    private readonly List<Axis> _varied = [.. axes.Where(axis => axis.Steps.Count > 1)];

    public IReadOnlyList<IReadOnlyList<string>> Inputs => _varied.ConvertAll(axis => axis.Paths);

    public VarianceSplit[] Split(double[] figures)
    {
        var split = new VarianceSplit(_varied.Count) { Variance = figures.PopulationVariance() };

        // The stride is the distance in grid order between neighbours on an axis.
        var stride = figures.Length;
        foreach (var (input, axis) in _varied.Index())
        {
            var stepCount = axis.Steps.Count;
            stride /= stepCount;
            split.FirstOrder[input] = VarianceOfStepMeans(figures, stepCount, stride);
            split.Total[input] = MeanVarianceAlongLines(figures, stepCount, stride);
        }

        return [split];
    }

    private static double VarianceOfStepMeans(double[] figures, int stepCount, int stride)
    {
        var pointsAtEachStep = figures.Length / stepCount;
        var means = new double[stepCount];
        for (var point = 0; point < figures.Length; point++)
        {
            means[point / stride % stepCount] += figures[point] / pointsAtEachStep;
        }

        return means.PopulationVariance();
    }

    /// <summary>A line is a set of points that differ only on this axis.</summary>
    private static double MeanVarianceAlongLines(double[] figures, int stepCount, int stride)
    {
        var lineCount = figures.Length / stepCount;
        var lineFigures = new double[stepCount];
        var sum = 0.0;
        for (var line = 0; line < lineCount; line++)
        {
            var firstPoint = (line / stride * stride * stepCount) + (line % stride);
            for (var step = 0; step < stepCount; step++)
            {
                lineFigures[step] = figures[firstPoint + (step * stride)];
            }

            sum += ArrayStatistics.PopulationVariance(lineFigures);
        }

        return sum / lineCount;
    }
}

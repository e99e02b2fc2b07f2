using System.Globalization;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>A value of an input, and the mean that goes with it.</summary>
public readonly record struct InputMean(double Input, double Figure);

/// <summary>One policy's means at a design's points A and B, which cover the ranges evenly.</summary>
public sealed class SampledMeans
{
    private const int TrendParts = 8;

    private readonly StudyResults _results;
    private readonly int _policy;
    private readonly Axis _axis;
    private readonly List<(int Point, double Figure)> _figures = [];

    public SampledMeans(StudyResults results, SampleDesign design, int policy)
    {
        _results = results;
        _policy = policy;
        _axis = results.Study.Axes[0];
        var samples = Enumerable.Range(0, design.Samples);
        foreach (var point in samples.SelectMany(sample => new[] { design.PointA(sample), design.PointB(sample) }))
        {
            if (results.Points[point].Policies[policy].Judged.Mean is { } figure)
            {
                _figures.Add((point, figure));
            }
        }
    }

    /// <summary>How the mean spreads over the ranges.</summary>
    public Summary Spread() => Summary.FromSample(_figures.ConvertAll(entry => entry.Figure));

    /// <summary>
    /// The mean over the ranges. Its interval combines the error of sampling the ranges with the error of the draws.
    /// All points share the same draws, so averaging over the points does not reduce the second error.
    /// </summary>
    public Estimate Mean()
    {
        var overPoints = Spread().Estimate;
        var meansByDraw = new double?[_results.Study.Replications.Max];
        Array.Fill(meansByDraw, 0);
        foreach (var (point, _) in _figures)
        {
            foreach (var (draw, figure) in _results.Values(_results.Points[point], _policy).Index())
            {
                meansByDraw[draw] += figure / _figures.Count;
            }
        }

        var fromDraws = _results.Study.IsDrawn ? Estimate.FromSample(meansByDraw.OfType<double>()).HalfWidth : 0;
        if (!_results.HasVariance || fromDraws is not { } luck || overPoints.HalfWidth is not { } sampling)
        {
            return overPoints with { HalfWidth = null };
        }

        return overPoints with
        {
            HalfWidth = double.Hypot(luck, sampling),
        };
    }

    /// <summary>
    /// Each point's input value and mean. They are in the design's order, so even the first few cover the range.
    /// </summary>
    public List<InputMean> Against(string path)
    {
        var input = _axis.Paths.IndexOf(path);
        return _figures.ConvertAll(entry => new InputMean(ValueAt(entry.Point), entry.Figure));

        double ValueAt(int point) => double.Parse(_axis.Steps[point][input], CultureInfo.InvariantCulture);
    }

    /// <summary>The means within equal parts of an input's range, from the lowest part to the highest.</summary>
    public List<InputMean> Trend(string path)
    {
        var pairs = Against(path).OrderBy(pair => pair.Input).ToList();
        return [.. pairs.GroupBy(PartOf).Select(Mean)];

        int PartOf(InputMean pair)
        {
            var position = (pair.Input - pairs[0].Input) / (pairs[^1].Input - pairs[0].Input);
            return Math.Min((int)(position * TrendParts), TrendParts - 1);
        }
    }

    private static InputMean Mean(IEnumerable<InputMean> pairs) =>
        new(pairs.Average(pair => pair.Input), pairs.Average(pair => pair.Figure));
}

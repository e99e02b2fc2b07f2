using System.Globalization;
using SubcontractSim.Scenarios;

namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>A value of an input, and the mean payoff that goes with it.</summary>
public readonly record struct InputPayoff(double Input, double Payoff);

/// <summary>One policy's mean payoffs at a design's points A and B, which cover the ranges evenly.</summary>
public sealed class SampledPayoffs
{
    private const int TrendParts = 8;

    private readonly StudyResults _results;
    private readonly int _policy;
    private readonly Axis _axis;
    private readonly List<(int Point, double Payoff)> _payoffs = [];

    public SampledPayoffs(StudyResults results, SampleDesign design, int policy)
    {
        _results = results;
        _policy = policy;
        _axis = results.Study.Axes[0];
        var samples = Enumerable.Range(0, design.Samples);
        foreach (var point in samples.SelectMany(sample => new[] { design.PointA(sample), design.PointB(sample) }))
        {
            if (results.Points[point].Policies[policy].Payoff.Mean is { } payoff)
            {
                _payoffs.Add((point, payoff));
            }
        }
    }

    /// <summary>How the mean payoff spreads over the ranges.</summary>
    public Summary Spread() => Summary.FromSample(_payoffs.ConvertAll(entry => entry.Payoff));

    /// <summary>
    /// The mean over the ranges. All points share their draws, so the luck of those does not average out among them,
    /// and the interval adds it to the error of sampling the ranges.
    /// </summary>
    public Estimate Mean()
    {
        var overPoints = Spread().Estimate;
        var meansByDraw = new double?[_results.Study.Replications.Max];
        Array.Fill(meansByDraw, 0);
        foreach (var (point, _) in _payoffs)
        {
            foreach (var (draw, payoff) in _results.Payoffs(_results.Points[point], _policy).Index())
            {
                meansByDraw[draw] += payoff / _payoffs.Count;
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

    /// <summary>In the design's order, so that the first few also cover the range.</summary>
    public List<InputPayoff> Against(string path)
    {
        var input = _axis.Paths.IndexOf(path);
        return _payoffs.ConvertAll(entry => new InputPayoff(ValueAt(entry.Point), entry.Payoff));

        double ValueAt(int point) => double.Parse(_axis.Steps[point][input], CultureInfo.InvariantCulture);
    }

    /// <summary>The means within equal parts of an input's range, from the lowest part to the highest.</summary>
    public List<InputPayoff> Trend(string path)
    {
        var pairs = Against(path).OrderBy(pair => pair.Input).ToList();
        return [.. pairs.GroupBy(PartOf).Select(Mean)];

        int PartOf(InputPayoff pair)
        {
            var position = (pair.Input - pairs[0].Input) / (pairs[^1].Input - pairs[0].Input);
            return Math.Min((int)(position * TrendParts), TrendParts - 1);
        }
    }

    private static InputPayoff Mean(IEnumerable<InputPayoff> pairs) =>
        new(pairs.Average(pair => pair.Input), pairs.Average(pair => pair.Payoff));
}

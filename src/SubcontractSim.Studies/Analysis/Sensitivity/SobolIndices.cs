using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using SubcontractSim.Scheduling;

namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>
/// Estimates Sobol's indices of the expected figure. Squaring a noisy mean would count its noise as an effect, so only
/// products of different batches of draws are used. A jackknife over the batches gives the error from the draws, and a
/// bootstrap over the design's samples gives the error from sampling the inputs.
/// </summary>
internal sealed class SobolIndices
{
    private const int Resamples = 1000;
    private const int BootstrapSeed = 1;

    private static readonly VarianceShare Whole = new(Value: 1, Low: 1, High: 1);
    private static readonly double NormalCriticalValue = Normal.InvCDF(mean: 0, stddev: 1, p: 0.975);

    private readonly VarianceSplit _estimate;
    private readonly List<VarianceSplit> _withoutEachBatch = [];
    private readonly List<VarianceSplit> _resampled = [];

    private SobolIndices(IVarianceDesign design, double[][] batches)
    {
        var splitsByBatch = Array.ConvertAll(batches, design.Split);
        double[] sum = [.. batches[0].Select((_, point) => batches.Sum(batch => batch[point]))];
        var samples = EachWithoutNoise(design.Split(sum), splitsByBatch);
        _estimate = VarianceSplit.Mean(samples);
        if (samples.Length > 1)
        {
            _resampled = Resample(samples);
        }

        if (batches.Length < InputRanking.MinDrawsForInterval)
        {
            return;
        }

        // Averaging over the samples first gives the same result, since the correction is linear.
        var meansByBatch = Array.ConvertAll(splitsByBatch, VarianceSplit.Mean);
        foreach (var (leftOut, batch) in batches.Index())
        {
            double[] sumOfOthers = [.. sum.Zip(batch, (all, figure) => all - figure)];
            var meansOfOthers = meansByBatch.Where((_, index) => index != leftOut).ToList();
            _withoutEachBatch.Add(WithoutNoise(VarianceSplit.Mean(design.Split(sumOfOthers)), meansOfOthers));
        }
    }

    /// <param name="batches">The mean at every point, for each independent batch of draws.</param>
    /// <param name="draws">The number of draws in all the batches.</param>
    public static InputRanking Rank(IVarianceDesign design, double[][] batches, int draws)
    {
        if (batches.Length == 0)
        {
            return new InputRanking(RankingStatus.Incomplete, draws, []);
        }

        if (batches.All(batch => batch.Max() - batch.Min() <= Tolerance.Optimal * batch.MaximumAbsolute()))
        {
            return new InputRanking(RankingStatus.Constant, draws, []);
        }

        // The jackknife takes fourth powers of the figures, which could underflow unless they are scaled.
        var greatest = batches.Max(batch => batch.MaximumAbsolute());
        var scaled = Array.ConvertAll(batches, batch => Array.ConvertAll(batch, figure => figure / greatest));
        var indices = new SobolIndices(design, scaled);
        if (indices._estimate.Variance <= (indices.ErrorFromDraws(split => split.Variance) ?? 0))
        {
            return new InputRanking(RankingStatus.WithinNoise, draws, []);
        }

        var effects = design.Inputs.Select(indices.Effect).OrderByDescending(effect => effect.Total.Value);
        return new InputRanking(RankingStatus.Ranked, draws, [.. effects]);
    }

    private static VarianceSplit[] EachWithoutNoise(VarianceSplit[] samplesOfSum, VarianceSplit[][] samplesByBatch)
    {
        var corrected = new VarianceSplit[samplesOfSum.Length];
        for (var sample = 0; sample < corrected.Length; sample++)
        {
            var ofBatches = samplesByBatch.Select(samples => samples[sample]).ToList();
            corrected[sample] = WithoutNoise(samplesOfSum[sample], ofBatches);
        }

        return corrected;
    }

    /// <summary>
    /// Removes the noise of the draws by keeping only products of different batches. Those products are the square of
    /// the batches' sum, minus the square of each batch.
    /// </summary>
    private static VarianceSplit WithoutNoise(VarianceSplit ofSum, List<VarianceSplit> ofBatches)
    {
        if (ofBatches.Count == 1)
        {
            return ofSum;
        }

        var pairs = ofBatches.Count * (ofBatches.Count - 1.0);
        var split = new VarianceSplit(ofSum.Total.Length);
        split.Add(ofSum, 1 / pairs);
        foreach (var ofBatch in ofBatches)
        {
            split.Add(ofBatch, -1 / pairs);
        }

        return split;
    }

    private static List<VarianceSplit> Resample(VarianceSplit[] samples)
    {
        var random = new MersenneTwister(BootstrapSeed, threadSafe: false);
        var means = new List<VarianceSplit>();
        var chosen = new VarianceSplit[samples.Length];
        for (var resample = 0; resample < Resamples; resample++)
        {
            for (var i = 0; i < chosen.Length; i++)
            {
                chosen[i] = samples[random.Next(samples.Length)];
            }

            means.Add(VarianceSplit.Mean(chosen));
        }

        return means;
    }

    private InputEffect Effect(IReadOnlyList<string> paths, int input)
    {
        var total = Share(split => split.Total[input], ceiling: Whole);
        var firstOrder = Share(split => split.FirstOrder[input], ceiling: total);
        return new InputEffect(paths, firstOrder, total);
    }

    /// <summary>
    /// A part's share of the variance, clamped to the range from 0 to the ceiling, since noise can put it outside.
    /// </summary>
    private VarianceShare Share(Func<VarianceSplit, double> part, VarianceShare ceiling)
    {
        var estimate = ShareIn(_estimate);
        var value = Math.Clamp(estimate, 0, ceiling.Value);
        var fromDraws = ErrorFromDraws(ShareIn);
        var fromSampling = ErrorFromSampling(ShareIn);
        if (fromDraws is null && fromSampling is null)
        {
            return new VarianceShare(value, Low: null, High: null);
        }

        var halfWidth = Math.Sqrt(Square(fromDraws) + Square(fromSampling));
        var low = Math.Clamp(estimate - halfWidth, 0, value);
        var high = Math.Clamp(Math.Max(estimate, value) + halfWidth, value, ceiling.High ?? 1);
        return new VarianceShare(value, low, high);

        double ShareIn(VarianceSplit split) => split.Variance > 0 ? part(split) / split.Variance : 0;

        static double Square(double? error) => error * error ?? 0;
    }

    private double? ErrorFromDraws(Func<VarianceSplit, double> statistic)
    {
        if (_withoutEachBatch.Count == 0)
        {
            return null;
        }

        var degreesOfFreedom = _withoutEachBatch.Count - 1;
        var variance = degreesOfFreedom * _withoutEachBatch.Select(statistic).PopulationVariance();
        return Estimate.CriticalValue(degreesOfFreedom) * Math.Sqrt(variance);
    }

    private double? ErrorFromSampling(Func<VarianceSplit, double> statistic) =>
        _resampled.Count == 0 ? null : NormalCriticalValue * _resampled.Select(statistic).StandardDeviation();
}

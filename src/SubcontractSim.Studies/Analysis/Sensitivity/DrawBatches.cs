namespace SubcontractSim.Studies.Analysis.Sensitivity;

/// <summary>
/// One policy's means at every point, for batches of the draws that all points share. Batches keep the memory
/// and the work independent of the number of replications.
/// </summary>
/// <param name="Means">By batch, and then by point.</param>
internal sealed record DrawBatches(int Draws, double[][] Means)
{
    private const int MaxBatches = 50;

    public static DrawBatches Read(StudyResults results, int policy)
    {
        var draws = SharedDraws(results, policy);
        var batchCount = Math.Min(draws.Count, MaxBatches);
        var batches = draws.Index().GroupBy(draw => draw.Index % batchCount, draw => draw.Item);
        var drawsByBatch = batches.Select(batch => batch.ToList()).ToList();
        var means = drawsByBatch.Select(_ => new double[results.Points.Count]).ToArray();
        foreach (var (index, point) in results.Points.Index())
        {
            var figures = results.Values(point, policy);
            for (var batch = 0; batch < batchCount; batch++)
            {
                means[batch][index] = drawsByBatch[batch].Average(draw => figures[draw]!.Value);
            }
        }

        return new DrawBatches(draws.Count, means);
    }

    /// <summary>The replications with a result at every point, counted from 0.</summary>
    private static List<int> SharedDraws(StudyResults results, int policy)
    {
        var draws = Enumerable.Range(0, results.Points.Min(point => point.Target)).ToList();
        if (results.Points.Any(point => point.Policies[policy].Judged.N == 0))
        {
            return [];
        }

        foreach (var point in results.Points.Where(point => point.Policies[policy].Judged.N < point.Target))
        {
            var figures = results.Values(point, policy);
            draws.RemoveAll(draw => figures[draw] is null);
        }

        return draws;
    }
}

using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Storage;

namespace SubcontractSim.Studies.Metrics;

/// <summary>
/// Works out the metrics that compare a run with the others on its draw. They change with the study's policies, so
/// they are never stored.
/// </summary>
public sealed class RelativeMetrics(Manifest study)
{
    // Each is -1 if the study lacks it.
    private readonly int _exactPolicy = study.ExactPolicy;
    private readonly int _objective = study.Metrics.IndexOf(study.Objective);
    private readonly int _upperBound = study.Metrics.IndexOf(RunFigures.UpperBound.Name);
    private readonly int _shareOfOptimum = study.Metrics.IndexOf(RunFigures.ShareOfOptimum.Name);
    private readonly int _shareOfBound = study.Metrics.IndexOf(RunFigures.ShareOfBound.Name);

    public static bool Includes(string metric) =>
        metric == RunFigures.ShareOfOptimum.Name || metric == RunFigures.ShareOfBound.Name;

    /// <summary>Writes the shares into the values of a whole trial's runs.</summary>
    /// <param name="point">Counted from 1.</param>
    public void FillIn(int point, IReadOnlyList<RunRecord> runs)
    {
        var scope = study.TermsAt(point).Scope;
        if (!scope.IsShared)
        {
            return;
        }

        if (_shareOfOptimum >= 0 && scope.HasOptimum)
        {
            FillInShares(runs, _shareOfOptimum, total: runs[_exactPolicy].SearchedOptimum(_objective, _upperBound));
        }

        if (_shareOfBound >= 0)
        {
            FillInShares(runs, _shareOfBound, LeastUpperBound(runs));
        }
    }

    private void FillInShares(IReadOnlyList<RunRecord> runs, int metric, double? total)
    {
        for (var policy = 0; policy < runs.Count; policy++)
        {
            if (runs[policy].MetricValue(_objective) is { } earned && total > 0)
            {
                runs[policy].Values[metric] = earned / total.Value;
            }
        }
    }

    private double? LeastUpperBound(IReadOnlyList<RunRecord> runs)
    {
        double? least = null;
        for (var policy = 0; policy < runs.Count; policy++)
        {
            var bound = runs[policy].MetricValue(_upperBound);
            if (least is null || bound < least)
            {
                least = bound;
            }
        }

        return least;
    }
}

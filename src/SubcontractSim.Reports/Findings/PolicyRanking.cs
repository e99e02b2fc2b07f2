using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using SubcontractSim.Studies.Metrics;

namespace SubcontractSim.Reports.Findings;

/// <summary>
/// Answers a study that is judged by a share of the optimum or the bound: which policy loses least, and where.
/// </summary>
internal sealed class PolicyRanking
{
    private readonly StudyLayout _layout;

    // The indexes of the policies that have a share, the best first.
    private readonly List<int> _ranked;

    private PolicyRanking(StudyLayout layout, List<int> ranked)
    {
        _layout = layout;
        _ranked = ranked;
    }

    public Finding Answer
    {
        get
        {
            var best = _ranked[0];
            var tied = _ranked.FindAll(policy =>
                Math.Abs(Mean(_layout, policy)!.Value - Mean(_layout, best)!.Value) <= Tolerance.Optimal
            );
            var verb = tied.Count > 1 ? "lose" : "loses";
            return new(
                Claim.PolicyLosesLeast,
                $"{Prose.List(tied.ConvertAll(Name))} {verb} least, with a {_layout.Judged.Mean} of "
                    + $"{Rounded.Percent(Mean(_layout, best))}{OverPoints}."
            );
        }
    }

    private string OverPoints
    {
        get
        {
            if (PointsWithShare(_layout).Count() < _layout.Results.Points.Count)
            {
                return " over the points that have one";
            }

            return _layout.Results.Points.Count > 1 ? " over all points" : "";
        }
    }

    /// <returns>Null unless several policies are judged by such a share, and one has it wherever any does.</returns>
    public static PolicyRanking? Create(StudyLayout layout)
    {
        var study = layout.Results.Study;
        var isOfOptimum = study.Goal.Metric == RunFigures.ShareOfOptimum.Name;
        var isShare = RelativeMetrics.Includes(study.Goal.Metric);
        if (!isShare || study.Policies.Count == 1 || layout.Limits.Count > 0 || study.Design is not null)
        {
            return null;
        }

        var ranked = Enumerable
            .Range(0, study.Policies.Count)
            .Where(policy => !(isOfOptimum && policy == study.ExactPolicy) && Mean(layout, policy) is not null)
            .OrderByDescending(policy => Mean(layout, policy))
            .ToList();
        return ranked.Count > 0 ? new PolicyRanking(layout, ranked) : null;
    }

    public IEnumerable<Finding> Qualifiers()
    {
        if (_ranked is [var best, var next, ..] && LeadOver(best, next) is { IsClearOfZero: false, Sd: > 0 })
        {
            yield return new(Claim.PoliciesWithinNoise, $"Its lead over {Name(next)} is within the noise.");
        }

        var worst = _ranked.ConvertAll(policy =>
            PointRange.Measure(_layout.Results.Points, point => point.Policies[policy].Judged.Mean)!.Least
        );
        var places = _ranked.Zip(worst, (policy, end) =>
            $"{Rounded.Percent(end.Value)} for {Name(policy)}{PointNames.At(_layout, end.Points)}"
        );
        yield return new(
            Claim.WherePoliciesLoseMost,
            $"At worst it is {Prose.List([.. places])}.",
            worst.ConvertAll(end => end.Points[0])
        );
    }

    /// <summary>Every point weighs the same. It is undefined if the policy lacks a mean that another has.</summary>
    private static double? Mean(StudyLayout layout, int policy)
    {
        var means = PointsWithShare(layout).Select(point => point.Policies[policy].Judged.Mean).ToList();
        return means.Contains(null) ? null : means.Average();
    }

    /// <summary>Where nothing can be earned, no policy has a share.</summary>
    private static IEnumerable<PointResults> PointsWithShare(StudyLayout layout) =>
        layout.Results.Points.Where(point => point.Policies.Any(policy => policy.Judged.Mean is not null));

    private string Name(int policy) => _layout.Results.Study.Policies[policy];

    /// <summary>Summed over the points, on the draws that all of them share.</summary>
    private Estimate LeadOver(int policy, int other) =>
        Estimate.FromDifferences(TotalsByDraw(policy), TotalsByDraw(other));

    private double?[] TotalsByDraw(int policy) =>
        PointsWithShare(_layout)
            .Select(point => _layout.Results.Values(point, policy))
            .Aggregate((totals, values) => [.. totals.Zip(values, (total, value) => total + value)]);
}

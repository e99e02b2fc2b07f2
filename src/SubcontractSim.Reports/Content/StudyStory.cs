using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Metrics;
using static SubcontractSim.Scenarios.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>What a study found, in sentences that are computed from its results.</summary>
internal sealed class StudyStory(StudyLayout layout)
{
    private const int PointsNamed = 3;

    private readonly StudyResults _results = layout.Results;

    public string Setting
    {
        get
        {
            var (fewest, most) = (
                _results.Points.Min(point => point.Played),
                _results.Points.Max(point => point.Played)
            );
            var replications =
                fewest == most ? Count(most, "replication") : $"{Count(fewest)} to {Count(most)} replications";
            return $"{Count(_results.Runs, "run")}: {Count(_results.Points.Count, "point")}, "
                + $"{replications}, {string.Join(", ", _results.Study.Policies)}";
        }
    }

    public string Answer =>
        LeadPayoff(layout.Best).Mean is null ? $"No run of {layout.LeadName} has a result."
        : layout.Varied.Count == 0
            ? $"Under {layout.LeadName}, the mean payoff is {Rounded.Interval(LeadPayoff(layout.Best))}."
        : $"Under {layout.LeadName}, the mean payoff is greatest at {layout.Describe(layout.Best)}: "
            + $"{Rounded.Interval(LeadPayoff(layout.Best))}.";

    public IEnumerable<string> Findings =>
        LeadPayoff(layout.Best).Mean is null
            ? []
            :
            [
                .. AmongPoints(),
                .. Enumerable
                    .Range(0, _results.Study.Policies.Count)
                    .Where(policy => policy != layout.Lead)
                    .SelectMany(Loss),
                .. Enumerable.Range(0, layout.Best.Differences.Count).SelectMany(Noise),
            ];

    /// <summary>What the reader must know before trusting the numbers.</summary>
    public IEnumerable<string> Cautions()
    {
        if (!_results.IsFinished)
        {
            yield return "The study is unfinished, so these results are partial. The same study command resumes it.";
        }

        if (_results.Failed > 0)
        {
            yield return $"{Count(_results.Failed, "run")} failed. "
                + "They are left out of every mean, which may bias it, and runs.csv names the causes.";
        }

        if (_results.AtLimit > 0)
        {
            yield return $"{Count(_results.AtLimit, "run")} of exact ended at the limit, "
                + "with the best schedule found and no proof. The optimum may be higher.";
        }

        if (_results.Points.Where(point => point.FellShort).ToList() is { Count: > 0 } imprecise)
        {
            yield return $"The max of {Count(_results.Study.Replications.Max)} replications came "
                + $"before the asked precision{Where(imprecise)}.";
        }
    }

    private Estimate LeadPayoff(PointResults point) => point.Policies[layout.Lead].Payoff;

    // All points see the same randomness, so they too are compared by paired differences.
    private IEnumerable<string> AmongPoints()
    {
        var others = _results
            .Points.Where(point => point != layout.Best && LeadPayoff(point).Mean is not null)
            .ToList();
        if (others.Count == 0)
        {
            yield break;
        }

        var worst = others.MinBy(point => LeadPayoff(point).Mean)!;
        yield return $"It is least at {layout.Describe(worst)}: {Rounded.Interval(LeadPayoff(worst))}.";
        if (LeadPayoff(layout.Best).N > 1)
        {
            var best = _results.Payoffs(layout.Best, layout.Lead);
            var close = others.FindAll(point =>
                !Estimate.OfDifference(best, _results.Payoffs(point, layout.Lead)).IsClearOfZero
            );
            yield return close.Count == 0
                ? "The best point's lead over every other is more than noise."
                : $"The payoff is within the noise of the best{Where(close)}.";
        }
    }

    // A share of the optimum exists only where that was proved. Otherwise means are compared with the lead's.
    private IEnumerable<string> Loss(int policy)
    {
        var isProved = _results.Study.Metrics.Contains(Metric.ShareOfOptimum) && _results.AtLimit == 0;
        var shares = (
            from point in _results.Points
            let share = isProved
                ? point.Policies[policy].Metrics[Metric.ShareOfOptimum].Estimate.Mean
                : point.Policies[policy].Payoff.Mean / LeadPayoff(point).Mean
            where share is { } value && double.IsFinite(value)
            orderby share
            select (Point: point, Share: share, Text: Rounded.Percent(share))
        ).ToList();
        if (shares is [var least, ..])
        {
            var (name, whole) = (
                _results.Study.Policies[policy],
                isProved ? "the optimum on average" : $"the mean payoff of {layout.LeadName}"
            );
            yield return least.Text == shares[^1].Text
                ? $"{name} earns {least.Text} of {whole}."
                : $"{name} earns from {least.Text} (at {layout.Describe(least.Point)}) to {shares[^1].Text} "
                    + $"(at {layout.Describe(shares[^1].Point)}) of {whole}.";
        }
    }

    private IEnumerable<string> Noise(int pair)
    {
        var measured = _results.Points.Where(point => point.Differences[pair].Estimate.HalfWidth is not null).ToList();
        var same = measured.FindAll(point =>
            point.Differences[pair].Estimate is var gap
            && Math.Abs(gap.Mean!.Value) + gap.Sd <= 1e-9 * LeadPayoff(point).Mean
        );
        var noisy = measured.Except(same).Where(point => !point.Differences[pair].Estimate.IsClearOfZero).ToList();
        var (policy, baseline, _) = layout.Best.Differences[pair];
        if (same.Count > 0)
        {
            yield return $"{baseline} and {policy} earn the same{Where(same)}.";
        }

        if (noisy.Count > 0)
        {
            yield return $"The difference between {baseline} and {policy} is within the noise{Where(noisy)}.";
        }
    }

    private string Where(List<PointResults> points) =>
        _results.Points.Count == 1 ? ""
        : points.Count == _results.Points.Count ? " at every point"
        : $" at {string.Join("; ", points.Take(PointsNamed).Select(point => layout.Describe(point)))}"
            + (points.Count > PointsNamed ? $"; and {Count(points.Count - PointsNamed, "more point")}" : "");
}

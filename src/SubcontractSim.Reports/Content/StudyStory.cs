using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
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
        : layout.Varied.Count == 0 ? $"Under {layout.LeadName}, the mean payoff is {BestPayoff}."
        : IsFlat ? $"Under {layout.LeadName}, the mean payoff is {BestPayoff} at every point."
        : $"Under {layout.LeadName}, the greatest mean payoff is {BestPayoff}, at {layout.Describe(layout.Best)}.";

    private string BestPayoff => Rounded.Interval(LeadPayoff(layout.Best));

    private List<(PointResults Point, Estimate Lead)> Rivals => field ??= CompareWithBest();

    private bool IsFlat => Rivals.Count == _results.Points.Count - 1 && Rivals.TrueForAll(rival => IsTie(rival.Lead));

    /// <summary>How safe the best point's lead is. It belongs right after the answer.</summary>
    public IEnumerable<string> Standing()
    {
        if (Rivals.Count == 0 || IsFlat)
        {
            yield break;
        }

        var others = Rivals.FindAll(rival => !IsTie(rival.Lead));
        if (Points(Rivals.Except(others)) is { Count: > 0 } tied)
        {
            yield return $"It is the same{Where(tied)}.";
        }

        // A point with fewer replications can have the greatest mean by luck.
        if (Points(others.Where(rival => rival.Lead.High < 0)) is { Count: > 0 } ahead)
        {
            yield return $"But on the draws that they share, the payoff is higher{Where(ahead)}.";
        }

        if (Points(others.Where(rival => rival.Lead is { Low: <= 0, High: >= 0 })) is { Count: > 0 } close)
        {
            yield return $"The payoff is within the noise of this{Where(close)}.";
        }

        if (_results.Study.IsDrawn && others.TrueForAll(rival => rival.Lead.Low > 0))
        {
            yield return "Its lead over every other point is more than noise.";
        }
    }

    public IEnumerable<string> Findings =>
        LeadPayoff(layout.Best).Mean is null
            ? []
            :
            [
                .. Standing(),
                .. Least(),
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

        if (_results.Study.IsDrawn && _results.Study.Replications.Max == 1)
        {
            yield return "The agents were drawn only once, so any difference may be chance. Raise study.replications.";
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

    private static List<PointResults> Points(IEnumerable<(PointResults Point, Estimate)> rivals) =>
        [.. rivals.Select(rival => rival.Point)];

    private bool IsTie(Estimate lead) => IsNil(lead, LeadPayoff(layout.Best).Mean);

    private static bool IsNil(Estimate difference, double? payoff) =>
        Math.Abs(difference.Mean ?? double.NaN) + (difference.Sd ?? 0) <= Tolerance.Optimal * payoff;

    // All points see the same randomness, so they too are compared by paired differences.
    private List<(PointResults Point, Estimate Lead)> CompareWithBest()
    {
        var best = _results.Payoffs(layout.Best, layout.Lead);
        return
        [
            .. from point in _results.Points
            where point != layout.Best && LeadPayoff(point).Mean is not null
            select (point, Estimate.OfDifference(best, _results.Payoffs(point, layout.Lead))),
        ];
    }

    private IEnumerable<string> Least() =>
        Rivals.Count == 0 || IsFlat
            ? []
            : Rivals
                .Select(rival => rival.Point)
                .OrderBy(point => LeadPayoff(point).Mean)
                .Take(1)
                .Select(worst => $"The least is {Rounded.Interval(LeadPayoff(worst))}, at {layout.Describe(worst)}.");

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
        var same = measured.FindAll(point => IsNil(point.Differences[pair].Estimate, LeadPayoff(point).Mean));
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

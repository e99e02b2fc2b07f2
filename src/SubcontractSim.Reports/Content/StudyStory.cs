using SubcontractSim.Reports.Text;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Metrics;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>
/// What a study found, in sentences that are computed from its results. Comparing the points reads every run, so the
/// page and the terminal share one story.
/// </summary>
public sealed class StudyStory(StudyResults results)
{
    private const int PointsNamed = 3;

    internal StudyLayout Layout { get; } = new(results);

    public string Setting
    {
        get
        {
            var (fewest, most) = (results.Points.Min(point => point.Played), results.Points.Max(point => point.Played));
            var replications =
                fewest == most ? Count(most, "replication") : $"{Count(fewest)} to {Count(most)} replications";
            return $"{Count(results.Runs, "run")}: {Count(results.Points.Count, "point")}, "
                + $"{replications}, {string.Join(", ", results.Study.Policies)}";
        }
    }

    public string Answer =>
        LeadPayoff(Layout.Best).Mean is null ? $"No run of {Layout.LeadName} has a result."
        : Layout.Varied.Count == 0 ? $"Under {Layout.LeadName}, the mean payoff is {BestPayoff}."
        : IsFlat ? $"Under {Layout.LeadName}, the mean payoff is {BestPayoff} at every point."
        : $"Under {Layout.LeadName}, the greatest mean payoff is {BestPayoff}, at {Layout.Describe(Layout.Best)}.";

    private string BestPayoff => Rounded.Interval(LeadPayoff(Layout.Best));

    private List<(PointResults Point, Estimate Lead)> Rivals => field ??= CompareWithBest();

    private bool IsFlat => Rivals.Count == results.Points.Count - 1 && Rivals.TrueForAll(rival => IsTie(rival.Lead));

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

        if (results.Study.IsDrawn && others.TrueForAll(rival => rival.Lead.Low > 0))
        {
            yield return "Its lead over every other point is more than noise.";
        }
    }

    public IEnumerable<string> Findings =>
        LeadPayoff(Layout.Best).Mean is null
            ? []
            :
            [
                .. Standing(),
                .. Least(),
                .. Enumerable
                    .Range(0, results.Study.Policies.Count)
                    .Where(policy => policy != Layout.Lead)
                    .SelectMany(Loss),
                .. Enumerable.Range(0, Layout.Best.Differences.Count).SelectMany(Noise),
            ];

    /// <summary>What the reader must know before trusting the numbers.</summary>
    public IEnumerable<string> Cautions()
    {
        if (!results.IsFinished)
        {
            yield return "The study is unfinished, so these results are partial. The same study command resumes it.";
        }

        if (results.Study.IsDrawn && results.Study.Replications.Max == 1)
        {
            yield return "The agents were drawn only once, so any difference may be chance. Raise study.replications.";
        }

        if (results.Failed > 0)
        {
            yield return $"{Count(results.Failed, "run")} failed. "
                + "They are left out of every mean, which may bias it, and runs.csv names the causes.";
        }

        if (results.AtLimit > 0)
        {
            yield return $"{Count(results.AtLimit, "run")} of exact ended at the limit, "
                + "with the best schedule found and no proof. The optimum may be higher.";
        }

        if (results.Points.Where(point => point.FellShort).ToList() is { Count: > 0 } imprecise)
        {
            yield return $"The max of {Count(results.Study.Replications.Max)} replications came "
                + $"before the asked precision{Where(imprecise)}.";
        }
    }

    private Estimate LeadPayoff(PointResults point) => point.Policies[Layout.Lead].Payoff;

    private static List<PointResults> Points(IEnumerable<(PointResults Point, Estimate)> rivals) =>
        [.. rivals.Select(rival => rival.Point)];

    private bool IsTie(Estimate lead) => IsNil(lead, LeadPayoff(Layout.Best).Mean);

    private static bool IsNil(Estimate difference, double? payoff) =>
        Math.Abs(difference.Mean ?? double.NaN) + (difference.Sd ?? 0) <= Tolerance.Optimal * payoff;

    // All points see the same randomness, so they too are compared by paired differences.
    private List<(PointResults Point, Estimate Lead)> CompareWithBest()
    {
        var best = results.Payoffs(Layout.Best, Layout.Lead);
        return
        [
            .. from point in results.Points
            where point != Layout.Best && LeadPayoff(point).Mean is not null
            select (point, Estimate.FromDifferences(best, results.Payoffs(point, Layout.Lead))),
        ];
    }

    private IEnumerable<string> Least()
    {
        if (!IsFlat && Points(Rivals).MinBy(point => LeadPayoff(point).Mean) is { } worst)
        {
            yield return $"The least is {Rounded.Interval(LeadPayoff(worst))}, at {Layout.Describe(worst)}.";
        }
    }

    // A share of the optimum exists only where that was proved. Otherwise means are compared with the lead's.
    private IEnumerable<string> Loss(int policy)
    {
        var isProved = results.Study.Metrics.Contains(Metric.ShareOfOptimum) && results.AtLimit == 0;
        var shares = (
            from point in results.Points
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
                results.Study.Policies[policy],
                isProved ? "the optimum on average" : $"the mean payoff of {Layout.LeadName}"
            );
            yield return least.Text == shares[^1].Text
                ? $"{name} earns {least.Text} of {whole}."
                : $"{name} earns from {least.Text} (at {Layout.Describe(least.Point)}) to {shares[^1].Text} "
                    + $"(at {Layout.Describe(shares[^1].Point)}) of {whole}.";
        }
    }

    private IEnumerable<string> Noise(int pair)
    {
        var measured = results.Points.Where(point => point.Differences[pair].Estimate.HalfWidth is not null).ToList();
        var same = measured.FindAll(point => IsNil(point.Differences[pair].Estimate, LeadPayoff(point).Mean));
        var noisy = measured.Except(same).Where(point => !point.Differences[pair].Estimate.IsClearOfZero).ToList();
        var (policy, baseline, _) = Layout.Best.Differences[pair];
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
        results.Points.Count == 1 ? ""
        : points.Count == results.Points.Count ? " at every point"
        : $" at {string.Join("; ", points.Take(PointsNamed).Select(point => Layout.Describe(point)))}"
            + (points.Count > PointsNamed ? $"; and {Count(points.Count - PointsNamed, "more point")}" : "");
}

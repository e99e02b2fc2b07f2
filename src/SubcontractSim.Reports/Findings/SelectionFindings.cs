using SubcontractSim.Reports.Grids;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>What a study that drops losing points may claim about its winner.</summary>
internal sealed class SelectionFindings
{
    private readonly StudyLayout _layout;
    private readonly StudyResults _results;
    private readonly Selection _selection;

    private SelectionFindings(StudyLayout layout, Selection selection)
    {
        _layout = layout;
        _results = layout.Results;
        _selection = selection;
    }

    /// <summary>The claim, or why there is none.</summary>
    public Finding Answer
    {
        get
        {
            var best = _layout.BestPoint;
            var point = _layout.Describe(best);
            var leads = $"{Under}, {point} leads";
            if (_selection.State == SelectionState.Unfinished)
            {
                return new(Claim.LeadsSoFar, $"{leads} so far. The search for the best point is not over.", best);
            }

            if (_selection.State == SelectionState.NoTolerance)
            {
                return new(
                    Claim.PercentageFails,
                    $"{leads}, but its {_layout.Judged.Mean} is too near 0 for a tolerance in percent. "
                        + "Give an amount, as in best-within: { amount: 50 }.",
                    best
                );
            }

            if (!HasVariance)
            {
                return new(
                    Claim.LeadsWithoutVariance,
                    $"{leads}, but no confidence can be given, because a duration or weight has no variance.",
                    best
                );
            }

            var max = Count(_results.Study.Replications.Max);
            if (_selection.IsHeldBySkew)
            {
                return new(
                    Claim.LeadsTooSkewed,
                    $"{leads}, but no confidence can be given: the max of {max} replications "
                        + $"is too few for the skew of the differences in {_layout.Judged.Noun}.",
                    best
                );
            }

            if (_selection.State == SelectionState.MaxCameFirst)
            {
                return new(
                    Claim.LeadsAtMax,
                    $"{leads}, but the max of {max} replications came "
                        + $"before it was shown to be best, or within {Tolerance} of it.",
                    best
                );
            }

            if (JudgedRuns.Any(runs => runs.Failed > 0))
            {
                return new(
                    Claim.LeadsWithoutConfidence,
                    $"{leads}, but no confidence can be given, because runs failed.",
                    best
                );
            }

            if (_results.Points.Any(point => _layout.LeadMean(point).N < point.Played))
            {
                return new(
                    Claim.LeadsWithoutConfidence,
                    $"{leads}, but no confidence can be given, "
                        + $"because the {_layout.Judged.Noun} is not always defined.",
                    best
                );
            }

            var basis = JudgedRuns.Any(runs => runs.AtLimit > 0)
                ? $"By the schedules that {_layout.LeadName} found, not all proved optimal"
                : Under;
            return _results.Study.IsDrawn
                ? new(
                    Claim.BestWithConfidence,
                    $"{basis}, {point} is best, or within {Tolerance} of it, with 95% confidence.",
                    best
                )
                : new(
                    Claim.BestPoint,
                    $"{basis}, {point} is best. Nothing is drawn, so one replication settles it.",
                    best
                );
        }
    }

    /// <summary>The payoff goes without saying.</summary>
    private string Under =>
        _results.Study.Goal == new Goal(RunFigures.Payoff.Name, Minimizes: false)
            ? $"Under {_layout.LeadName}"
            : $"For the {_layout.Judged.Best} {_layout.Judged.Mean} under {_layout.LeadName}";

    private string Tolerance => Rounded.Tolerance(_results.Study.Replications);

    // A point without a variance may have been dropped wrongly, so every point counts.
    private bool HasVariance => _results.Points.All(_results.Markets.HasVariance);

    private IEnumerable<PolicyResults> JudgedRuns => _results.Points.Select(point => point.Policies[_selection.Policy]);

    /// <summary>Null unless the study drops losing points, and has a leader.</summary>
    public static SelectionFindings? Create(StudyLayout layout) =>
        layout.Results.Selection is { Leader: not null } selection ? new SelectionFindings(layout, selection) : null;

    /// <summary>The winner's payoff, and the points that come close.</summary>
    public IEnumerable<Finding> Details(PointComparison comparison)
    {
        var payoff = WithValidInterval(_layout.LeadMean(_layout.BestPoint), _layout.BestPoint);
        yield return new(
            Claim.LeadersMean,
            _results.Study.IsDrawn
                ? $"The leader's {_layout.Judged.Mean} is {_layout.Judged.Interval(payoff)}, "
                    + $"over {Count(payoff.N, "replication")}."
                : $"The leader's {_layout.Judged.Noun} is {_layout.Judged.Interval(payoff)}."
        );

        if (comparison.Tied.Count > 0)
        {
            yield return new(
                Claim.Tie,
                $"The leader is the same on every shared draw as {Name(comparison.Tied)}.",
                comparison.Tied
            );
        }

        if (_selection.State == SelectionState.MaxCameFirst)
        {
            var rivals = _selection.Survivors.Where(point => point != _selection.Leader);
            var advice = HasVariance ? " Raise max, and the same command goes on from here." : "";
            yield return new(
                Claim.StillInTheRunning,
                $"Still in the running: {Name([.. rivals.Select(point => _results.Points[point - 1])])}.{advice}"
            );
        }
        else if (comparison.Closest is { } closest)
        {
            yield return new(Claim.RunnerUp, DescribeClosest(closest), closest.Point);
        }
    }

    private string DescribeClosest(Rival closest)
    {
        var lead = WithValidInterval(closest.Lead, _layout.BestPoint, closest.Point);
        var size = lead with { Mean = Math.Abs(closest.Lead.Mean ?? 0) };
        var side = closest.Lead.Mean < 0 ? "ahead" : "behind";
        var draws = _results.Study.IsDrawn ? $" on the {Count(size.N, "draw")} that they share" : "";
        return $"Next is {Name([closest.Point])}, {side} by {_layout.Judged.Interval(size)}{draws}.";
    }

    private Estimate WithValidInterval(Estimate estimate, params PointResults[] points) =>
        points.All(_results.Markets.HasVariance) ? estimate : estimate with { HalfWidth = null };

    private string Name(IReadOnlyList<PointResults> points) => PointNames.List(_layout, points);
}

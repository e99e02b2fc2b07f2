using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Findings;

/// <summary>The best point within a study's limits, and what they cost.</summary>
internal sealed class LimitFindings
{
    private readonly StudyLayout _layout;
    private readonly PointResults? _best;

    /// <param name="layout">Its lead policy must have a result.</param>
    public LimitFindings(StudyLayout layout)
    {
        _layout = layout;
        _best = MeetsLimits(layout.BestPoint)
            ? layout.BestPoint
            : Candidates.Where(MeetsLimits).MaxBy(layout.LeadScore);
    }

    public Finding Answer =>
        _best is null
            ? new(Claim.NoPointWithinLimits, $"Under {_layout.LeadName}, no point has {Demands}.")
            : new(
                Claim.BestWithinLimits,
                $"Under {_layout.LeadName}, with {Demands}, the {Judged.Best} {Judged.Mean} is {Describe(_best)}.",
                _best
            );

    public Finding Cost
    {
        get
        {
            var bestOfAll = _layout.BestPoint;
            if (_best == bestOfAll)
            {
                return new(Claim.LimitsCostNothing, "That is the best point of all, so the limits cost nothing.");
            }

            var cost = _best is null
                ? "Without the limits,"
                : $"The limits cost {Judged.Interval(_layout.Lead(bestOfAll, _best))}:";
            return new(Claim.CostOfLimits, $"{cost} the best point of all has {Describe(bestOfAll)}.", bestOfAll);
        }
    }

    /// <summary>Whether the limits rule out the best point of all.</summary>
    public bool ExcludeTheBest => _best != _layout.BestPoint;

    private JudgedFigure Judged => _layout.Judged;

    private IEnumerable<PointResults> Candidates =>
        _layout.Results.Points.Where(point => _layout.LeadScore(point) is not null);

    private string Demands => Prose.List([.. _layout.Limits.Select(Describe)]);

    /// <summary>Policies differ in what they meet, so another may score more within the limits than the lead.</summary>
    public IEnumerable<Finding> BetterPolicy()
    {
        var leadScore = _best is null ? null : _layout.LeadScore(_best);
        var better =
            from point in _layout.Results.Points
            from policy in point.Policies
            where policy.Policy != _layout.LeadName && MeetsLimits(policy)
            where policy.Score is { } score && ExceedsBeyondRounding(score, leadScore)
            orderby policy.Score descending
            select (Point: point, Policy: policy);
        if (better.FirstOrDefault() is not ({ } bestPoint, { } bestPolicy))
        {
            yield break;
        }

        var verb = _best is null ? "meets the limits" : $"has a {Judged.Better} mean within the limits";
        yield return new(
            Claim.OtherPolicyWithinLimits,
            $"But {bestPolicy.Policy} {verb}: its {Judged.Mean} is {Describe(bestPoint, bestPolicy.Judged)}.",
            bestPoint
        );
    }

    /// <summary>The other points within the limits that the draws cannot tell from the chosen one.</summary>
    public IEnumerable<Finding> CloseRivals()
    {
        if (_best is null || !_layout.Results.HasVariance)
        {
            yield break;
        }

        var close = Candidates
            .Where(point => point != _best && MeetsLimits(point))
            .Where(point => _layout.Lead(_best, point) is { IsClearOfZero: false, Sd: > 0 })
            .ToList();
        if (close.Count > 0)
        {
            yield return new(
                Claim.WithinNoiseOfChosen,
                $"The difference from the chosen point is within the noise{PointNames.At(_layout, close)}.",
                close
            );
        }
    }

    public IEnumerable<Finding> Cautions()
    {
        if (_best is not null && _layout.Limits.FirstOrDefault(limit => Straddles(_best, limit)) is { } close)
        {
            var figure = _layout.FigureOf(close.Metric);
            var mean = Rounded.Interval(_layout.LeadEstimate(_best, close.Metric), figure);
            yield return new(
                Claim.MayBreakLimit,
                $"The chosen point may break a limit: its {figure.Noun} is {mean}, which straddles it.",
                _best
            );
        }

        var rivals = Candidates
            .Where(point => !MeetsLimits(point) && IsBetterThanBest(point) && MayMeetLimits(point))
            .ToList();
        if (rivals.Count > 0)
        {
            var which = _best is null ? "A point" : "A better point";
            var at = PointNames.At(_layout, rivals);
            yield return new(
                Claim.MayMeetLimits,
                $"{which} may meet the limits: the interval straddles one{at}.",
                rivals
            );
        }
    }

    private static bool ExceedsBeyondRounding(double score, double? other) =>
        other is not { } least || score > least + (Tolerance.Optimal * Math.Abs(least));

    private bool MeetsLimits(PointResults point) => MeetsLimits(point.Policies[_layout.LeadPolicyIndex]);

    private bool MeetsLimits(PolicyResults policy) =>
        _layout.Limits.All(limit => limit.IsMetBy(policy.ToCompare(limit.Metric).Mean));

    private bool MayMeetLimits(PointResults point) =>
        _layout.Limits.All(limit =>
            limit.IsMetBy(_layout.LeadEstimate(point, limit.Metric).Mean) || Straddles(point, limit)
        );

    private bool IsBetterThanBest(PointResults point) =>
        _best is null || _layout.LeadScore(point) > _layout.LeadScore(_best);

    private bool Straddles(PointResults point, Limit limit)
    {
        var mean = _layout.LeadEstimate(point, limit.Metric);
        return new[] { limit.Min, limit.Max }.Any(end => mean.Low < end && end < mean.High);
    }

    private string Describe(PointResults point) => Describe(point, _layout.LeadMean(point));

    private string Describe(PointResults point, Estimate estimate)
    {
        var mean = Judged.Interval(estimate);
        return _layout.VariedAxes.Count == 0 ? mean : $"{mean}, at {_layout.Describe(point)}";
    }

    private string Describe(Limit limit)
    {
        var figure = _layout.FigureOf(limit.Metric);
        var range = limit switch
        {
            { Min: { } min, Max: { } max } => $"{Write(min)} to {Write(max)}",
            { Min: { } min } => $"at least {Write(min)}",
            _ => $"at most {Write(limit.Max!.Value)}",
        };
        return $"a {new JudgedFigure(figure, Minimizes: false).Mean} of {range}";

        string Write(double end) => figure.IsShare ? Rounded.GivenPercent(end) : Rounded.Payoff(end);
    }
}

using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Scheduling;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>Says when the schedules are so far from their bounds that the optimum may give another answer.</summary>
internal sealed class OptimumDoubt
{
    private const string PoliciesPath = "study.policies";
    private const int Digits = 3;

    // If no point's mean gap is above this share of its payoff, the optimum can only reorder near ties.
    private const double SlightGap = 0.001;

    private readonly StudyLayout _layout;
    private readonly BoundGaps _gaps;
    private readonly string? _doubt;

    public OptimumDoubt(StudyLayout layout, PointComparison comparison, ProcessorFindings processors)
    {
        _layout = layout;
        _gaps = new BoundGaps(layout.Results, layout.LeadPolicyIndex);

        if (!layout.Results.ArePayoffsBounded || !layout.Judged.IsEarnings)
        {
            return;
        }

        var overlapping = _gaps.CloseRivals(layout.BestPoint, comparison);

        // Taking processors away never raises the optimum, however wide the gap.
        var closeRivals = overlapping.Where(rival => !processors.HasOnlyFewerThanBest(rival.Point)).ToList();
        MayRankOtherwise = closeRivals.Count > 0;
        var allAreCompared = comparison.HasRivals && layout.Results.IsFinished;
        LeadsExceedGaps = allAreCompared && !comparison.IsSameEverywhere && overlapping.Count == 0;
        _doubt = processors.AreTheAnswer ? DoubtGains(processors.Steps) : DoubtRanking(closeRivals);
    }

    public bool MayRankOtherwise { get; }

    /// <summary>Whether the best point leads every other market by at least that market's gap.</summary>
    private bool LeadsExceedGaps { get; }

    private bool HasExact => _layout.Results.Study.ExactPolicy >= 0;

    private string Optimum => $"The optimum{_layout.ForTheSameBids}";

    private string GapName => HasExact ? "the mean unproved gap" : $"the distance from {_layout.LeadName} to the bound";

    private bool IsSlight => _layout.Results.AtLimit > 0 && _layout.Results.Points.All(HasSlightGap);

    /// <summary>What the gaps of exact mean for the answer, unless that is one of the cautions.</summary>
    public IEnumerable<Finding> Findings()
    {
        if (LeadsExceedGaps)
        {
            yield return new(
                Claim.LeadsExceedGaps,
                "No point's mean unproved gap is large enough to overtake the best point."
            );
        }

        if (_doubt is not null && IsSlight)
        {
            yield return new(Claim.OptimumMayDiffer, _doubt);
        }
    }

    /// <summary>Without exact in the study, it gives the command that adds it.</summary>
    public IEnumerable<Finding> Cautions(IFrontEndWording wording)
    {
        if (_doubt is null || IsSlight)
        {
            yield break;
        }

        yield return HasExact
            ? new Finding(Claim.OptimumMayDiffer, _doubt)
            : new Finding(Claim.OptimumMayDiffer, $"{_doubt} This command adds exact:") { Command = AddExact(wording) };
    }

    private string AddExact(IFrontEndWording wording)
    {
        var study = _layout.Results.Study;
        var policies = string.Join(", ", study.Policies.Append(Policy.Exact.Name));
        var kept = study.Settings.Where(old => !old.Path.Equals(PoliciesPath, StringComparison.OrdinalIgnoreCase));
        var settings = kept.Append(new Setting(PoliciesPath, $"[{policies}]"));
        return Printable.Escape(wording.StudyCommand(study.File, settings));
    }

    private string? DoubtRanking(List<CloseRival> closeRivals)
    {
        if (closeRivals.Count == 0)
        {
            return null;
        }

        var closest = closeRivals[0];
        var gap = Rounded.Number(closest.Gap, Digits);
        var lead =
            closest.Lead > 0
                ? $"which is more than the best point's lead of {Rounded.Number(closest.Lead, Digits)}"
                : "and the best point has no lead over it";
        var others = closeRivals.Count > 1 ? $" The same holds at {Count(closeRivals.Count - 1, "more point")}." : "";
        return $"{Optimum} may rank the points otherwise. At {PointNames.Name(_layout, closest.Point)}, "
            + $"{GapName} is {gap}, {lead}.{others}";
    }

    private string? DoubtGains(IReadOnlyList<AddedProcessors> steps)
    {
        var doubtful = steps.FirstOrDefault(step => WiderGap(step.Gain) > Math.Max(0, TotalGain(step.Gain)));
        if (doubtful is null)
        {
            return null;
        }

        var gap = Rounded.Number(WiderGap(doubtful.Gain), Digits);
        var gain = Rounded.Number(TotalGain(doubtful.Gain), Digits);
        return $"{Optimum} may value the processors otherwise. At {doubtful.Step}, "
            + $"{GapName} is up to {gap}, which is more than the gain of {gain}.";
    }

    private bool HasSlightGap(PointResults point) =>
        _gaps.MeanGap(point) <= SlightGap * _layout.LeadEstimate(point, RunFigures.Payoff.Name).Mean;

    private double WiderGap(ProcessorGain gain) =>
        Math.Max(_gaps.MeanGap(gain.Fewer.Point), _gaps.MeanGap(gain.More.Point));

    private static double TotalGain(ProcessorGain gain) => gain.Added * (gain.GainEach.Mean ?? 0);
}

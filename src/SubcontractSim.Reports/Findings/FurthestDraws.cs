using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>Names the draw on which each policy fell furthest below the optimum.</summary>
internal sealed class FurthestDraws
{
    private readonly StudyLayout _layout;
    private readonly List<PolicyShortfalls> _policies;
    private readonly long _draws;
    private readonly long _drawsWithOptimum;

    private FurthestDraws(StudyLayout layout, int exact)
    {
        var results = layout.Results;
        _layout = layout;
        _policies =
        [
            .. results
                .Study.Policies.Select((name, index) => new PolicyShortfalls(name, Shortfalls.Measure(results, index)))
                .Where((_, index) => index != exact),
        ];
        _draws = results.Points.Sum(point => (long)point.Played);
        _drawsWithOptimum = Shortfalls.Measure(results, exact).Compared;
    }

    public string Heading => $"Furthest from the optimum{_layout.ForTheSameBids}";

    /// <returns>Null without exact and another policy, or if every point has learners.</returns>
    public static FurthestDraws? Create(StudyLayout layout)
    {
        var results = layout.Results;
        var exact = results.Study.ExactPolicy;
        if (exact < 0 || results.Study.Policies.Count == 1)
        {
            return null;
        }

        var isComparable = results.Points.Any(point => point.Played > 0 && IsComparable(results, point));
        return isComparable ? new FurthestDraws(layout, exact) : null;
    }

    public IEnumerable<Finding> Findings(IFrontEndWording wording) =>
        [.. Draws(wording), .. NeverBehind(), .. LeftOut()];

    private IEnumerable<Finding> Draws(IFrontEndWording wording)
    {
        var study = _layout.Results.Study;
        foreach (var (name, shortfalls) in _policies)
        {
            if (shortfalls.Furthest is not { } furthest)
            {
                continue;
            }

            var settings = study.Settings.Concat(study.SettingsAt(furthest.Trial.Point));
            var command = wording.RunCommand(study.File, settings, furthest.Trial.Replication, name);
            yield return new(Claim.FurthestDraw, Describe(name, shortfalls, furthest))
            {
                Command = Printable.Escape(command),
            };
        }
    }

    // Pivotal pricing allows no policy beside exact, so only learners or arrivals make a point incomparable here.
    private static bool IsComparable(StudyResults results, PointResults point) =>
        results.Study.ScopeAt(point.Point).HasOptimum;

    private string Describe(string policy, Shortfalls shortfalls, Counterexample furthest)
    {
        var shortfall = furthest.Shortfall;
        var amounts = $"{Rounded.Payoff(shortfall.Payoff)} against {Rounded.Payoff(shortfall.Optimum)}";
        return $"{policy} falls short on {Count(shortfalls.Behind)} of {Count(shortfalls.Compared, "draw")}, "
            + $"at worst by {Rounded.Percent(shortfall.Share)} ({amounts}{_layout.BeforeOwning}):";
    }

    private IEnumerable<Finding> NeverBehind()
    {
        var unbeaten = _policies.Where(policy => policy.Shortfalls is { Compared: > 0, Behind: 0 });
        foreach (var group in unbeaten.GroupBy(policy => policy.Shortfalls.Compared, policy => policy.Name))
        {
            var verb = group.Count() == 1 ? "reaches" : "reach";
            var draws = group.Key == 1 ? "the 1 draw" : $"all {Count(group.Key, "draw")}";
            yield return new(Claim.NeverBehind, $"{Prose.List([.. group])} {verb} the optimum on {draws} compared.");
        }
    }

    private IEnumerable<Finding> LeftOut()
    {
        var results = _layout.Results;
        var incomparable = results
            .Points.Where(point => !IsComparable(results, point))
            .Sum(point => (long)point.Played);
        var unproved = _draws - incomparable - _drawsWithOptimum;
        if (_drawsWithOptimum == 0)
        {
            yield return new(Claim.DrawsLeftOut, "No draw is named, since exact proved no optimum.");
        }
        else if (unproved > 0)
        {
            yield return new(
                Claim.DrawsLeftOut,
                $"This leaves out {Count(unproved, "draw")} with no proved optimum, " + "where a policy may do worse."
            );
        }

        if (incomparable > 0)
        {
            yield return new(
                Claim.DrawsLeftOut,
                $"This leaves out {Count(incomparable, "draw")} with learners or arrivals, "
                    + "where the policies have no common optimum."
            );
        }

        foreach (var (name, shortfalls) in _policies.Where(policy => policy.Shortfalls.Compared < _drawsWithOptimum))
        {
            var failed = _drawsWithOptimum - shortfalls.Compared;
            yield return new(Claim.DrawsLeftOut, $"This leaves out {Count(failed, "draw")} on which {name} failed.");
        }
    }

    private sealed record PolicyShortfalls(string Name, Shortfalls Shortfalls);
}

using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>Names the draw on which each policy fell furthest below a proved optimum.</summary>
internal static class FurthestDraws
{
    /// <returns>Null if no policy fell below one.</returns>
    public static Section? CreateSection(StudyLayout layout, IFrontEndWording wording)
    {
        var study = layout.Results.Study;
        var findings = new List<Finding>();
        foreach (var (index, policy) in study.Policies.Index())
        {
            var shortfalls = Shortfalls.Measure(layout.Results, index);
            if (shortfalls.Furthest is not var (trial, shortfall))
            {
                continue;
            }

            var settings = study.Settings.Concat(study.SettingsAt(trial.Point));
            var amounts = $"{Rounded.Payoff(shortfall.Payoff)} of {Rounded.Payoff(shortfall.Optimum)}";
            var draws = $"{Count(shortfalls.Behind)} of {Count(shortfalls.Compared, "proved draw")}";
            var text = $"{policy} falls short on {draws}. At worst it earns {amounts}:";
            var command = wording.RunCommand(study.File, settings, trial.Replication, policy);
            findings.Add(new Finding(Claim.FurthestDraw, text) { Command = Printable.Escape(command) });
        }

        var heading = $"Furthest from a proved optimum{layout.OptimumBasis}{layout.BeforeOwning}";
        return findings.Count > 0 ? new Section(heading) { Findings = findings } : null;
    }
}

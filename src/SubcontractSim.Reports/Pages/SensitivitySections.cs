using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Charts.OfStudies;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Grids;

namespace SubcontractSim.Reports.Pages;

/// <summary>The sections of a study's page that show which inputs matter.</summary>
internal static class SensitivitySections
{
    private const int MaxInputsCharted = 4;

    /// <returns>Null if there is no ranking.</returns>
    public static Section? Ranking(StudyLayout layout, WhatMatters matters)
    {
        if (!matters.IsRanked)
        {
            return null;
        }

        var intervals = matters.HasIntervals ? " The horizontal lines are 95% intervals of the totals." : "";
        return new Section("What matters")
        {
            Text =
                $"Each input's share of the variance of the {layout.Judged.Mean} under {layout.LeadName}: "
                + $"Sobol's total index, and the first-order index for the input alone.{intervals}",
            Charts = [RankingChart.Create(matters, layout.Judged, Palette.LeadColor(layout))],
            Table = matters.ToTable(),
        };
    }

    /// <summary>These replace the charts along an axis, since sampled points lie on none.</summary>
    public static IEnumerable<Section> Inputs(StudyLayout layout, SampledStudy study)
    {
        if (!study.Matters.IsRanked)
        {
            yield break;
        }

        var color = Palette.LeadColor(layout);
        var charts = study
            .Matters.Ranking.Effects.Take(MaxInputsCharted)
            .Select(
                (effect, rank) =>
                    InputChart.Create(layout, $"input-{rank + 1}", effect.Paths[0], study.LeadMeans, color)
            );
        yield return new Section($"{layout.Judged.Title} against the inputs that matter most")
        {
            Text =
                $"The dots are some of the sampled points under {layout.LeadName}, at which the other inputs vary too. "
                + "The line joins the means over parts of the range, and its small bends may be chance.",
            Charts = [.. charts],
        };
    }
}

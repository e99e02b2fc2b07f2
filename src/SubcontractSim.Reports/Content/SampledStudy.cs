using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Sensitivity;
using SubcontractSim.Studies.Figures;

namespace SubcontractSim.Reports.Content;

/// <summary>What a study of sampled ranges found. Its points are only a sample, so none is named as the best.</summary>
internal sealed class SampledStudy(StudyLayout layout, SampleDesign design, WhatMatters matters)
{
    public const string SpreadHeading = "Mean payoff over the ranges";

    public WhatMatters Matters => matters;

    public SampledPayoffs LeadPayoffs => field ??= new SampledPayoffs(layout.Results, design, layout.LeadPolicyIndex);

    /// <returns>Null if the study is a grid.</returns>
    public static SampledStudy? Create(StudyLayout layout) =>
        layout.Results.Study.Design is { } design
            ? new SampledStudy(layout, design, WhatMatters.Create(layout)!)
            : null;

    public IEnumerable<Finding> Findings() => [.. matters.Doubts(), .. matters.SmallInputs(), .. OtherLeaders()];

    /// <summary>How far the inputs move each policy's mean payoff.</summary>
    public Table Spread()
    {
        var results = layout.Results;
        var rows = results.Study.Policies.Select(
            (policy, index) => Measure(policy, new SampledPayoffs(results, design, index))
        );
        return Table.Create(
            rows,
            textColumns: 1,
            note: "A ± is a 95% interval. The percentiles show the spread between sampled points, not an error. "
                + "summary.csv has every point.",
            ("Policy", row => row.Policy),
            ("Mean", row => Rounded.Interval(row.Mean)),
            ("5th percentile", row => Rounded.Number(row.Payoff.P05, digits: 3)),
            ("Median", row => Rounded.Number(row.Payoff.Median, digits: 3)),
            ("95th percentile", row => Rounded.Number(row.Payoff.P95, digits: 3))
        );
    }

    private IEnumerable<Finding> OtherLeaders()
    {
        if (!matters.IsRanked)
        {
            yield break;
        }

        foreach (var (index, policy) in layout.Results.Study.Policies.Index())
        {
            var ranking = layout.Results.Sensitivity!.Ranking(index);
            if (ranking.Effects is [var first, ..] && !first.Paths.SequenceEqual(matters.Ranking.Effects[0].Paths))
            {
                yield return new(Claim.OtherInputLeads, $"Under {policy}, {matters.Name(first)} comes first instead.");
            }
        }
    }

    private static PolicySpread Measure(string policy, SampledPayoffs payoffs) =>
        new(policy, payoffs.Mean(), payoffs.Spread());

    private sealed record PolicySpread(string Policy, Estimate Mean, Summary Payoff);
}

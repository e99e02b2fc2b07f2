using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Scenarios;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Sensitivity;

namespace SubcontractSim.Reports.Findings;

/// <summary>What a study of sampled ranges found. Its points are only a sample, so none is named as the best.</summary>
internal sealed class SampledStudy(StudyLayout layout, SampleDesign design, WhatMatters matters)
{
    public string SpreadHeading => $"{layout.Judged.Title} over the ranges";

    public WhatMatters Matters => matters;

    public SampledMeans LeadMeans => field ??= new SampledMeans(layout.Results, design, layout.LeadPolicyIndex);

    /// <returns>Null if the study is a grid.</returns>
    public static SampledStudy? Create(StudyLayout layout) =>
        layout.Results.Study.Design is { } design ? new SampledStudy(layout, design, new WhatMatters(layout)) : null;

    public IEnumerable<Finding> Findings() => [matters.Answer];

    public IEnumerable<Finding> Doubts() => matters.Doubts();

    /// <summary>How far the inputs move each policy's mean payoff.</summary>
    public Table Spread()
    {
        var results = layout.Results;
        var rows = results.Study.Policies.Select(
            (policy, index) => Measure(policy, new SampledMeans(results, design, index))
        );
        return Table.Create(
            rows,
            textColumns: 1,
            note: "A ± is a 95% interval. The percentiles show the spread between sampled points, not an error. "
                + "summary.csv has every point.",
            ("Policy", row => row.Policy),
            ("Mean", row => layout.Judged.Interval(row.Mean)),
            ("5th percentile", row => layout.Judged.Brief(row.Payoff.P05)),
            ("Median", row => layout.Judged.Brief(row.Payoff.Median)),
            ("95th percentile", row => layout.Judged.Brief(row.Payoff.P95))
        );
    }

    private PolicySpread Measure(string policy, SampledMeans means) =>
        new(policy, layout.Results.HasVariance ? means.Mean() : means.Mean() with { HalfWidth = null }, means.Spread());

    private sealed record PolicySpread(string Policy, Estimate Mean, Summary Payoff);
}

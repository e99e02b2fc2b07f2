using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>What a study says: its answer, what goes with that, and the caveats that could change it.</summary>
public sealed class StudyStory
{
    private readonly StudyResults _results;

    public StudyStory(StudyResults results)
    {
        _results = results;
        Layout = new StudyLayout(results);
        Sampled = SampledStudy.Create(Layout);
        List<Finding> findings = [.. Sampled?.Findings() ?? new AnswerFindings(Layout).List()];
        Answer = findings[0];
        Qualifiers = findings[1..];
        Cautions =
        [
            .. RunCaveats.List(results),
            .. Sampled?.Doubts() ?? new ChoiceCaveats(Layout).List(),
            .. new NoiseCaveats(Layout).List(),
            .. new LearningCaveats(Layout).List(),
        ];
    }

    public Finding Answer { get; }

    public IReadOnlyList<Finding> Qualifiers { get; }

    public IReadOnlyList<Finding> Cautions { get; }

    /// <summary>The size of the study.</summary>
    public string Setting
    {
        get
        {
            var fewest = _results.Points.Min(point => point.Played);
            var most = _results.Points.Max(point => point.Played);
            var replications =
                fewest == most ? Count(most, "replication") : $"{Count(fewest)} to {Count(most)} replications";
            var policies = _results.Study.Policies.Count == 1 ? "" : $", {_results.Study.Policies.Count} policies";
            return $"{Count(_results.Runs, "run")}: {Count(_results.Points.Count, "point")}, {replications}{policies}";
        }
    }

    internal StudyLayout Layout { get; }

    /// <summary>Null if the study is a grid.</summary>
    internal SampledStudy? Sampled { get; }
}

using SubcontractSim.Reports.Grids;
using SubcontractSim.Studies.Analysis;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>
/// What a study found. Comparing the points reads every run, so the page and the terminal share one story.
/// </summary>
public sealed class StudyStory(StudyResults results, IFrontEndWording wording)
{
    internal StudyLayout Layout { get; } = new(results);

    /// <summary>Null if the study is a grid.</summary>
    internal SampledStudy? Sampled => field ??= SampledStudy.Create(Layout);

    /// <summary>The size of the study, and its policies.</summary>
    public string Setting
    {
        get
        {
            var runs = Count(results.Runs, "run");
            var points = Count(results.Points.Count, "point");
            var policies = string.Join(", ", results.Study.Policies);
            return $"{runs}: {points}, {DescribeReplications()}, {policies}";
        }
    }

    /// <summary>The best point, what each added processor earns, or the sampled input that matters most.</summary>
    public Finding Answer
    {
        get
        {
            if (Sampled is not null)
            {
                return Sampled.Matters.Answer;
            }

            if (!LeadHasResult)
            {
                return new(Claim.NoResult, $"No run of {Layout.LeadName} has a {Missing}.");
            }

            return OtherAnswer ?? BestPointAnswer;
        }
    }

    /// <summary>What qualifies the answer. With it, these are three sentences at most.</summary>
    public IReadOnlyList<Finding> Qualifiers => field ??= [.. FindQualifiers()];

    /// <summary>What the reader must know before trusting the numbers.</summary>
    public IReadOnlyList<Finding> Cautions =>
        field ??= [
            .. new RunFindings(results).Cautions(),
            .. Limits?.Cautions() ?? [],
            .. ComparesPoints && OtherAnswer is null ? new EdgeFindings(Layout).Cautions() : [],
            .. Unproved.Cautions(),
            .. new IntervalFindings(Layout).Cautions(),
            .. new LearningFindings(Layout).Cautions(),
            .. Sampled is null ? Doubt.Cautions(wording) : [],
        ];

    /// <summary>All but the answer, its qualifiers and the cautions.</summary>
    public IEnumerable<Finding> Details =>
        [.. OnPoints, .. OnProcessors, .. OnMix, .. OnInputs, .. OnFigures, .. OnPolicies];

    internal IEnumerable<Finding> OnPoints =>
        ComparesPoints ? [.. BestPointFindings(), .. GapFindings(), .. Points.Worst()] : GapFindings();

    internal IEnumerable<Finding> OnProcessors => ComparesPoints ? Processors.BesideTheAnswer() : [];

    internal IEnumerable<Finding> OnMix => ComparesPoints ? MixFindings.TypeEffects(Layout) : [];

    internal IEnumerable<Finding> OnInputs => Sampled?.Findings() ?? WhatMatters.GridFindings(Layout);

    internal IEnumerable<Finding> OnFigures => ComparesPoints ? Bidding.Findings() : [];

    internal IEnumerable<Finding> OnPolicies => ComparesPoints ? new PolicyFindings(Layout).Findings() : [];

    private bool ComparesPoints => Sampled is null && LeadHasResult;

    private ProcessorFindings Processors => field ??= new ProcessorFindings(Layout);

    private BiddingFindings Bidding => field ??= new BiddingFindings(Layout);

    private bool LeadHasResult => Layout.LeadMean(Layout.BestPoint).Mean is not null;

    private string Missing => results.Failed > 0 ? "result" : Layout.Judged.Noun;

    private LimitFindings? Limits =>
        field ??= ComparesPoints && Layout.Limits.Count > 0 ? new LimitFindings(Layout) : null;

    private PolicyRanking? Policies => field ??= PolicyRanking.Create(Layout);

    /// <summary>The answer, if the study asks for something other than the best point of all.</summary>
    private Finding? OtherAnswer =>
        Limits?.Answer ?? Policies?.Answer ?? (Processors.AreTheAnswer ? Processors.Answer : null);

    private Finding BestPointAnswer => Selection?.Answer ?? Points.Answer;

    private SelectionFindings? Selection => field ??= SelectionFindings.Create(Layout);

    private PointFindings Points => field ??= new PointFindings(Layout, Comparison);

    private PointComparison Comparison =>
        field ??= new PointComparison(results, Layout.BestPoint, Layout.LeadPolicyIndex);

    private IReadOnlyList<Finding> Leads =>
        field ??= [.. Selection?.Details(Comparison) ?? Points.LeadOverOthers(Doubt.MayRankOtherwise)];

    private OptimumDoubt Doubt => field ??= new OptimumDoubt(Layout, Comparison, Processors);

    private UnprovedRuns Unproved => field ??= new UnprovedRuns(Layout);

    /// <summary>What the gaps of unproved runs leave open, where that is too little for a caution.</summary>
    private IEnumerable<Finding> GapFindings()
    {
        if (results.AtLimit == 0)
        {
            return [];
        }

        return Sampled is null ? [.. Unproved.Findings(), .. Doubt.Findings()] : Unproved.Findings();
    }

    /// <summary>What the best point really is, and how safe its lead is.</summary>
    private IEnumerable<Finding> BestPointFindings()
    {
        var markets = new MarketFindings(Layout);
        Finding[] displacedAnswer = OtherAnswer is not null && Limits is null ? [BestPointAnswer] : [];
        return
        [
            .. displacedAnswer,
            .. markets.BestCounts(),
            .. Points.TwinsOfBest(),
            .. Limits is { ExcludeTheBest: true } ? Limits.CloseRivals() : Leads.Except(Qualifiers),
            .. MixFindings.HeldShare(Layout),
            .. markets.RepeatedMarkets(),
        ];
    }

    private IEnumerable<Finding> FindQualifiers()
    {
        if (Limits is not null)
        {
            return [Limits.Cost, .. Limits.BetterPolicy()];
        }

        if (!ComparesPoints || OtherAnswer is not null)
        {
            return Policies?.Qualifiers() ?? [];
        }

        var lead = Leads.Where(finding =>
            finding.Claim is Claim.GreaterMeanOverOtherDraws or Claim.ClearLead or Claim.WithinNoise
        );
        return [.. lead, .. new CrossoverFindings(Layout).Findings()];
    }

    private string DescribeReplications()
    {
        var fewest = results.Points.Min(point => point.Played);
        var most = results.Points.Max(point => point.Played);
        return fewest == most ? Count(most, "replication") : $"{Count(fewest)} to {Count(most)} replications";
    }
}

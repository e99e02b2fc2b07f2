using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Content;

/// <summary>
/// What a study found, in sentences. Comparing the points reads every run, so the page and the terminal share one
/// story.
/// </summary>
public sealed class StudyStory(StudyResults results)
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
    public string Answer => Sampled?.Matters.Answer ?? (Processors.AreTheAnswer ? Processors.Answer : BestPointAnswer);

    internal ProcessorFindings Processors => field ??= new ProcessorFindings(Layout);

    internal BiddingFindings Bidding => field ??= new BiddingFindings(Layout);

    /// <summary>The best point, and the lead policy's mean payoff there.</summary>
    private string BestPointAnswer
    {
        get
        {
            if (!LeadHasResult)
            {
                return $"No run of {Layout.LeadName} has a result.";
            }

            if (SelectionFindings.Create(Layout) is { } selection)
            {
                return selection.Answer;
            }

            var payoff = Rounded.Interval(LeadPayoff(Layout.BestPoint));
            if (Layout.VariedAxes.Count == 0)
            {
                return $"Under {Layout.LeadName}, the mean payoff is {payoff}.";
            }

            if (Comparison.IsSameEverywhere)
            {
                return $"Under {Layout.LeadName}, the mean payoff is {payoff} at every point.";
            }

            var bestPoint = Layout.Describe(Layout.BestPoint);
            if (Comparison.WithGreaterMean.Count > 0)
            {
                return $"Under {Layout.LeadName}, the best point is {bestPoint}, with a mean payoff of {payoff}.";
            }

            return $"Under {Layout.LeadName}, the greatest mean payoff is {payoff}, at {bestPoint}.";
        }
    }

    /// <summary>How the points compare, and then how the policies do.</summary>
    public IEnumerable<string> Findings
    {
        get
        {
            if (!LeadHasResult)
            {
                return [];
            }

            if (Sampled is not null)
            {
                return [.. Sampled.Findings(), .. GapFindings()];
            }

            return
            [
                .. BestPointFindings(),
                .. GapFindings(),
                .. WorstPoint(),
                .. Bidding.Findings(),
                .. MixFindings.TypeEffects(Layout),
                .. WhatMatters.GridFindings(Layout),
                .. SharesOfOtherPolicies(),
                .. PoliciesThatEarnAlike(),
            ];
        }
    }

    private bool LeadHasResult => LeadPayoff(Layout.BestPoint).Mean is not null;

    private PointComparison Comparison =>
        field ??= new PointComparison(results, Layout.BestPoint, Layout.LeadPolicyIndex);

    private OptimumDoubt Doubt => field ??= new OptimumDoubt(Layout, Comparison, Processors);

    private UnprovedRuns Unproved => field ??= new UnprovedRuns(results);

    /// <summary>What the gaps of unproved runs leave open, where that is too little for a caution.</summary>
    internal IEnumerable<string> GapFindings()
    {
        if (results.AtLimit == 0)
        {
            return [];
        }

        return Sampled is null ? [.. Unproved.Findings(), .. Doubt.Findings()] : Unproved.Findings();
    }

    /// <summary>What the best point really is, and how safe its lead is. It belongs right after the answer.</summary>
    public IEnumerable<string> BestPointFindings()
    {
        if (!LeadHasResult)
        {
            return [];
        }

        var markets = new MarketFindings(Layout);
        string[] displacedAnswer = Processors.AreTheAnswer ? [BestPointAnswer] : [];
        return
        [
            .. displacedAnswer,
            .. markets.BestCounts(),
            .. TwinsOfBestPoint(),
            .. SelectionFindings.Create(Layout)?.Details(Comparison) ?? LeadOverOtherPoints(),
            .. MixFindings.HeldShare(Layout),
            .. markets.RepeatedMarkets(),
            .. Processors.BesideTheAnswer(),
        ];
    }

    /// <summary>The commands that the last of the <see cref="Cautions"/> introduces, if any.</summary>
    public IEnumerable<string> Commands(IFrontEndWording wording) => Sampled is null ? Doubt.Commands(wording) : [];

    private IEnumerable<string> LeadOverOtherPoints()
    {
        if (!Comparison.HasRivals || Comparison.IsSameEverywhere)
        {
            yield break;
        }

        if (Comparison.WithGreaterMean.Count > 0)
        {
            yield return "Points are compared on the draws that they share. "
                + $"The mean is greater{AtPoints(Comparison.WithGreaterMean)}, but it is over other draws.";
        }

        var twins = results.Markets.Twins(Layout.BestPoint);
        var otherTies = Comparison.Tied.Except(twins).ToList();
        if (otherTies.Count > 0)
        {
            yield return $"It is the same{AtPoints(otherTies)}.";
        }

        if (Comparison.Higher.Count > 0)
        {
            yield return $"But on the draws that they share, the payoff is higher{AtPoints(Comparison.Higher)}.";
        }

        if (Comparison.WithinNoise.Count > 0)
        {
            yield return $"The payoff is within the noise of this{AtPoints(Comparison.WithinNoise)}.";
        }

        if (results.Study.IsDrawn && Comparison.HasClearLead)
        {
            var lead = Doubt.MayRankOtherwise ? $"With the schedules that {Layout.LeadName} found, its" : "Its";
            var rivals = twins.Count > 0 ? "market" : "point";
            yield return $"{lead} lead over every other {rivals} is more than noise.";
        }
    }

    /// <summary>What the reader must know before trusting the numbers.</summary>
    public IEnumerable<string> Cautions()
    {
        if (results.Damaged > 0)
        {
            yield return $"The store has {Count(results.Damaged, "damaged run")}. "
                + "A draw with one is left out for every policy, until the same study command plays the run again.";
        }

        if (!results.IsFinished)
        {
            yield return "The study is unfinished, so these results are partial. The same study command resumes it.";
        }

        if (results.Study.IsDrawn && results.Study.Replications.Max == 1)
        {
            yield return "The agents were drawn only once, so any difference may be chance. Raise study.replications.";
        }

        if (results.Failed > 0)
        {
            yield return $"{Count(results.Failed, "run")} failed. "
                + "They are left out of every mean, which may bias it, and runs.csv names the causes.";
        }

        foreach (var caution in Unproved.Cautions())
        {
            yield return caution;
        }

        var imprecise = results.Points.Where(point => point.FellShort).ToList();
        if (imprecise.Count > 0)
        {
            yield return $"The max of {Count(results.Study.Replications.Max)} replications came "
                + $"before the asked precision{AtPoints(imprecise)}.";
        }

        foreach (var caution in Bidding.Cautions(AtPoints))
        {
            yield return caution;
        }

        foreach (var caution in Sampled is null ? Doubt.Cautions() : [])
        {
            yield return caution;
        }
    }

    private Estimate LeadPayoff(PointResults point) => point.Policies[Layout.LeadPolicyIndex].Payoff;

    private string DescribeReplications()
    {
        var fewest = results.Points.Min(point => point.Played);
        var most = results.Points.Max(point => point.Played);
        return fewest == most ? Count(most, "replication") : $"{Count(fewest)} to {Count(most)} replications";
    }

    private IEnumerable<string> TwinsOfBestPoint()
    {
        var twins = results.Markets.Twins(Layout.BestPoint);
        if (twins.Count > 0 && results.Markets.Count > 1)
        {
            yield return $"It is the same market{AtPoints(twins)}.";
        }
    }

    private IEnumerable<string> WorstPoint()
    {
        if (Comparison.IsSameEverywhere)
        {
            yield break;
        }

        if (Comparison.HaveSameDraws && Comparison.Worst is { } worst)
        {
            yield return $"The least is {Rounded.Interval(LeadPayoff(worst))}, at {PointNames.Name(Layout, worst)}.";
        }
        else if (Comparison.FurthestBehind is { } last)
        {
            yield return $"Furthest behind is {PointNames.Name(Layout, last.Point)}, "
                + $"by {Rounded.Interval(last.Lead)} on the {Count(last.Lead.N, "draw")} "
                + "that it shares with the best point.";
        }
    }

    private IEnumerable<string> SharesOfOtherPolicies()
    {
        foreach (var (policy, name) in results.Study.Policies.Index())
        {
            if (policy == Layout.LeadPolicyIndex)
            {
                continue;
            }

            if (PayoffShares.Measure(results, policy, Layout.LeadPolicyIndex) is { } shares)
            {
                yield return DescribeShares(name, shares);
            }
        }
    }

    private string DescribeShares(string policy, PayoffShares shares)
    {
        var reference = shares.IsOfOptimum ? "the optimum on average" : $"the mean payoff of {Layout.LeadName}";
        var least = Rounded.Percent(shares.Least.Share);
        var greatest = Rounded.Percent(shares.Greatest.Share);
        if (least == greatest)
        {
            return $"{policy} earns {least} of {reference}.";
        }

        var leastAt = PointNames.Name(Layout, shares.Least.Point);
        var greatestAt = PointNames.Name(Layout, shares.Greatest.Point);
        return PointNames.AreShortened(Layout)
            ? $"{policy} earns from {least} to {greatest} of {reference}: least at {leastAt}, and most at {greatestAt}."
            : $"{policy} earns from {least} (at {leastAt}) to {greatest} (at {greatestAt}) of {reference}.";
    }

    private IEnumerable<string> PoliciesThatEarnAlike()
    {
        foreach (var pair in PolicyComparison.ForEveryPair(results, Layout.LeadPolicyIndex))
        {
            var names = $"{pair.Baseline} and {pair.Policy}";
            if (pair.Tied.Count > 0)
            {
                yield return $"{names} earn the same{AtPoints(pair.Tied)}.";
            }

            if (pair.WithinNoise.Count > 0)
            {
                yield return $"The difference between {names} is within the noise{AtPoints(pair.WithinNoise)}.";
            }
        }
    }

    /// <summary>Such as " at seed = 1; seed = 2", with its leading space. Empty if the study has one point.</summary>
    private string AtPoints(IReadOnlyList<PointResults> points)
    {
        if (results.Points.Count == 1)
        {
            return "";
        }

        if (points.Count == results.Points.Count)
        {
            return " at every point";
        }

        return $" at {PointNames.List(Layout, points)}";
    }
}

using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Sensitivity;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>The ranking of a study's inputs under its lead policy, in sentences and as a table.</summary>
internal sealed class WhatMatters(StudyLayout layout, InputRanking ranking)
{
    public string TableHeading => $"Share of the variance of the {layout.Judged.Mean}";

    private const double SmallShare = 0.01;
    private const int MaxInputsNamed = 4;

    public InputRanking Ranking => ranking;

    public bool IsRanked => ranking.Status == RankingStatus.Ranked;

    public bool HasIntervals => ranking.Effects.Any(effect => effect.Total.Low is not null);

    /// <summary>The input that matters most, or why there is no ranking.</summary>
    public Finding Answer => new(Claim.InputRanking, AnswerText);

    private string AnswerText =>
        ranking.Status switch
        {
            RankingStatus.Incomplete =>
                $"The inputs cannot be ranked, since no draw has a result of {layout.LeadName} at every point.",
            RankingStatus.Constant => $"Under {layout.LeadName}, no input moves the {layout.Judged.Noun}.",
            RankingStatus.WithinNoise => $"Under {layout.LeadName}, the inputs cannot be ranked: their effects are "
                + $"within the noise of {Count(ranking.Draws, "draw")}. Raise study.replications.",
            _ => DescribeLeader(),
        };

    private StudyResults Results => layout.Results;

    private bool IsSampled => Results.Study.Design is not null;

    /// <returns>Null if the study has too few inputs to rank.</returns>
    public static WhatMatters? Create(StudyLayout layout) =>
        layout.Results.Sensitivity is { } sensitivity
            ? new WhatMatters(layout, sensitivity.Ranking(layout.LeadPolicyIndex))
            : null;

    /// <summary>For a grid, the answer and its limits. The best point's findings cover a payoff that is flat.</summary>
    public static IEnumerable<Finding> GridFindings(StudyLayout layout) =>
        Create(layout) is { Ranking.Status: not RankingStatus.Constant } matters
            ? [matters.Answer, .. matters.Doubts()]
            : [];

    public string Name(InputEffect effect)
    {
        var isMix = Results.Study.Axes.Any(axis => axis.IsMix && axis.Paths.SequenceEqual(effect.Paths));
        return isMix ? "the mix" : string.Join(" + ", effect.Paths.Select(layout.NameOf));
    }

    /// <summary>What limits the trust in the answer.</summary>
    public IEnumerable<Finding> Doubts()
    {
        if (!IsRanked)
        {
            yield break;
        }

        if (ranking.CloseToFirst is { Count: > 0 } close)
        {
            var more = (IsSampled, Results.Study.IsDrawn) switch
            {
                (true, true) => "samples or replications",
                (true, false) => "samples",
                _ => "replications",
            };
            yield return new(
                Claim.RankingInDoubt,
                $"The interval of {Name(ranking.Effects[0])} overlaps that of {Names(close)}, "
                    + $"so their order may change with more {more}."
            );
        }

        if (Results.Study.IsDrawn && ranking.Draws < InputRanking.MinDrawsForInterval)
        {
            yield return new(
                Claim.RankingInDoubt,
                $"The shares of the variance rest on {Count(ranking.Draws, "draw")} of the agents, "
                    + "and no interval allows for that noise."
            );
        }
    }

    /// <summary>The inputs that are known to matter little.</summary>
    public IEnumerable<Finding> SmallInputs()
    {
        var small = ranking.Effects.Where(effect => (effect.Total.High ?? effect.Total.Value) < SmallShare).ToList();
        if (small.Count > 0)
        {
            var each = small.Count > 1 ? "each of " : "";
            yield return new(
                Claim.SmallInputs,
                $"Less than {Rounded.Percent(SmallShare)} of the variance involves {each}{Names(small)}."
            );
        }
    }

    public Table ToTable()
    {
        var over = IsSampled ? "ranges" : "values";
        var intervals = HasIntervals ? " In brackets are 95% intervals." : "";
        var note = $"The total includes interactions. Shares hold for the {over} studied.{intervals}";
        return Table.Create(
            ranking.Effects,
            textColumns: 1,
            note,
            ("Input", Name),
            ("Total", effect => Describe(effect.Total)),
            ("Alone", effect => Describe(effect.FirstOrder))
        );
    }

    private string DescribeLeader()
    {
        var first = ranking.Effects[0];
        var tied = ranking.Effects.Where(effect => Describe(effect.Total) == Describe(first.Total)).ToList();
        var share = $"{Describe(first.Total)} of its variance, interactions included";
        return tied.Count > 1
            ? $"Under {layout.LeadName}, {Names(tied)} move the {layout.Judged.Mean} most: each has {share}."
            : $"Under {layout.LeadName}, {Name(first)} moves the {layout.Judged.Mean} most: {share}.";
    }

    private string Names(IReadOnlyList<InputEffect> effects) =>
        Prose.ShortList(effects, Name, MaxInputsNamed, "more input");

    private static string Describe(VarianceShare share)
    {
        var value = Rounded.Percent(share.Value);
        var low = Rounded.Percent(share.Low);
        var high = Rounded.Percent(share.High);
        return low == high ? value : $"{value} ({low} to {high})";
    }
}

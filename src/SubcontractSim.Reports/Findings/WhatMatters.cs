using SubcontractSim.Reports.Grids;
using SubcontractSim.Reports.Text;
using SubcontractSim.Studies.Analysis;
using SubcontractSim.Studies.Analysis.Sensitivity;
using SubcontractSim.Studies.Figures;
using static SubcontractSim.Input.Wording;

namespace SubcontractSim.Reports.Findings;

/// <summary>The ranking of a study's inputs under its lead policy, in sentences and as a table.</summary>
internal sealed class WhatMatters(StudyLayout layout)
{
    private const int MaxInputsNamed = 4;

    /// <summary>The ranking of the inputs. It has no intervals unless the results have a variance.</summary>
    public InputRanking Ranking { get; } =
        layout.Results.HasVariance
            ? layout.Results.Sensitivity!.Ranking(layout.LeadPolicyIndex)
            : layout.Results.Sensitivity!.Ranking(layout.LeadPolicyIndex).WithoutIntervals();

    public bool IsRanked => Ranking.Status == RankingStatus.Ranked;

    public bool HasIntervals => Ranking.Effects.Any(effect => effect.Total.Low is not null);

    /// <summary>The input that matters most, or why there is no ranking.</summary>
    public Finding Answer => new(Claim.InputRanking, AnswerText);

    private string AnswerText =>
        Ranking.Status switch
        {
            RankingStatus.Incomplete =>
                $"The inputs cannot be ranked, since no draw has a result of {layout.LeadName} at every point.",
            RankingStatus.Constant => $"Under {layout.LeadName}, no input moves the {layout.Judged.Noun}.",
            RankingStatus.WithinNoise => $"Under {layout.LeadName}, the inputs cannot be ranked: their effects are "
                + $"within the noise of {Count(Ranking.Draws, "draw")}. Raise study.replications.",
            _ => DescribeLeader(),
        };

    private StudyResults Results => layout.Results;

    public string Name(InputEffect effect) => layout.NameOf(effect.Paths[0]);

    /// <summary>What limits the trust in the answer.</summary>
    public IEnumerable<Finding> Doubts()
    {
        if (!IsRanked)
        {
            yield break;
        }

        if (Ranking.CloseToFirst is { Count: > 0 } close)
        {
            yield return new(
                Claim.RankingInDoubt,
                $"{Names(close)} may matter as much. Raise study.sensitivity.samples."
            );
        }

        if (Results.Study.IsDrawn && Ranking.Draws < InputRanking.MinDrawsForInterval)
        {
            yield return new(
                Claim.RankingInDoubt,
                $"The ranking rests on {Count(Ranking.Draws, "draw")} of the agents. Raise study.replications."
            );
        }
    }

    public Table ToTable()
    {
        var intervals = HasIntervals ? " In brackets are 95% intervals." : "";
        var note = $"The total includes interactions. Shares hold for the ranges studied.{intervals}";
        return Table.Create(
            Ranking.Effects,
            textColumns: 1,
            note,
            ("Input", Name),
            ("Total", effect => Describe(effect.Total)),
            ("Alone", effect => Describe(effect.FirstOrder))
        );
    }

    private string DescribeLeader()
    {
        var first = Ranking.Effects[0];
        var tied = Ranking.Effects.Where(effect => Describe(effect.Total) == Describe(first.Total)).ToList();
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

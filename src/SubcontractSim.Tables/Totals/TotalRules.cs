namespace SubcontractSim.Tables.Totals;

internal enum RowVerdict
{
    Agent,

    /// <summary>The row is read as an agent, with a notice.</summary>
    ProbablyAgent,

    /// <summary>The table is refused, unless the user has said what to do with totals.</summary>
    Doubtful,

    /// <summary>The row is left out, with a notice.</summary>
    Total,
}

/// <summary>
/// Decides whether a row is a total. That takes two signs: a label that suggests a total, and a duration that is the
/// sum of other rows. One is not enough, because a customer may be called Total, and an agent's duration may equal a
/// sum by chance, as in the rows 1, 2 and 3.
/// </summary>
internal static class TotalRules
{
    /// <param name="isOnlyNameless">Whether the table has exactly one row without a name.</param>
    public static RowVerdict Judge(RowLabel label, in TotalCandidate row, bool isOnlyNameless) =>
        label switch
        {
            RowLabel.Total => JudgeLabelledTotal(row),
            RowLabel.MentionsTotal => JudgeMentionOfTotal(row),
            RowLabel.Missing => JudgeNameless(row, isOnlyNameless),
            _ => JudgeByNumbersAlone(row),
        };

    private static RowVerdict JudgeLabelledTotal(in TotalCandidate row)
    {
        var hasNoDuration = row.Own.RowCount == 0;
        if (hasNoDuration || row.MatchesAnySum(Tolerance.Rounded, minRows: 1))
        {
            return RowVerdict.Total;
        }

        return RowVerdict.Doubtful;
    }

    private static RowVerdict JudgeMentionOfTotal(in TotalCandidate row)
    {
        // An earlier subtotal shows that the table is grouped, so "East total" may close a group.
        if (row.FollowsASubtotal && row.Own.DurationMatches(row.Group, Tolerance.Rounded, minRows: 1))
        {
            return RowVerdict.Total;
        }

        if (row.MatchesAnySum(Tolerance.Rounded, minRows: 1) || row.MatchesAnySum(Tolerance.Rough, minRows: 2))
        {
            return RowVerdict.Doubtful;
        }

        return RowVerdict.ProbablyAgent;
    }

    private static RowVerdict JudgeNameless(in TotalCandidate row, bool isOnlyNameless)
    {
        if (row.MatchesAnySum(Tolerance.Rounded, minRows: 2))
        {
            return isOnlyNameless ? RowVerdict.Total : RowVerdict.Doubtful;
        }

        if (isOnlyNameless && row.IsFirstOrLast)
        {
            return RowVerdict.ProbablyAgent;
        }

        return JudgeByNumbersAlone(row);
    }

    private static RowVerdict JudgeByNumbersAlone(in TotalCandidate row)
    {
        var couldBeGrandTotal = row.IsFirstOrLast && row.Own.DurationMatches(row.Others, Tolerance.Rounded, minRows: 3);
        if (couldBeGrandTotal)
        {
            return RowVerdict.Doubtful;
        }

        var couldBeSubtotal =
            row.Own.DurationMatches(row.Group, Tolerance.Exact, minRows: 3) && row.Own.WeightMatches(row.Group);
        if (couldBeSubtotal)
        {
            return RowVerdict.Doubtful;
        }

        if (row.IsLast && row.Own.DurationMatches(row.Others, Tolerance.Exact, minRows: 2))
        {
            return RowVerdict.ProbablyAgent;
        }

        return RowVerdict.Agent;
    }
}

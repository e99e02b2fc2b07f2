namespace SubcontractSim.Tables.Totals;

/// <summary>A row, and the sums that it could be the total of.</summary>
/// <param name="Own">The row's own values. Empty if it has no duration.</param>
/// <param name="Above">All the agents above it.</param>
/// <param name="Group">The agents between the last total and this row.</param>
/// <param name="Others">All the other rows, except those labelled as totals.</param>
internal readonly record struct TotalCandidate(
    RowSum Own,
    RowSum Above,
    RowSum Group,
    RowSum Others,
    bool IsFirst,
    bool IsLast
)
{
    public bool IsFirstOrLast => IsFirst || IsLast;

    public bool FollowsASubtotal => Group.RowCount < Above.RowCount;

    /// <summary>Whether the row's duration matches one of the sums that has at least this many rows.</summary>
    public bool MatchesAnySum(double tolerance, int minRows) =>
        Own.DurationMatches(Above, tolerance, minRows)
        || Own.DurationMatches(Group, tolerance, minRows)
        || Own.DurationMatches(Others, tolerance, minRows);
}

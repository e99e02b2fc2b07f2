using System.Collections.Immutable;
using System.Text;
using SubcontractSim.Tables.Values;

namespace SubcontractSim.Tables;

/// <summary>The user's choices for one table. What is null is worked out from the table.</summary>
public sealed record TableOptions
{
    /// <summary>The header or number of each chosen column, by the name of its role.</summary>
    public ImmutableSortedDictionary<string, string> Columns { get; init; } =
        ImmutableSortedDictionary<string, string>.Empty;

    public string? Sheet { get; init; }

    public char? DecimalMark { get; init; }

    public Encoding? Encoding { get; init; }

    public bool? SkipTotals { get; init; }

    public bool SkipIncomplete { get; init; }

    /// <summary>
    /// Whether a type draws its jobs from the table. The rows' names, types and arrivals are then not used.
    /// </summary>
    public bool IsSample { get; init; }

    internal DateOrder? DateOrder { get; init; }

    /// <summary>The unit of plain durations, in the singular.</summary>
    internal string? TimeUnit { get; init; }

    /// <summary>The unit of plain arrivals, in the singular.</summary>
    internal string? ArrivalUnit { get; init; }

    /// <summary>Whether 45:10 is minutes and seconds.</summary>
    internal bool? MinutesComeFirst { get; init; }

    internal bool HasStarts => StartAndEnd.StartRole.ChosenHeader(this) is not null;

    public bool IsSameAs(TableOptions other) =>
        Columns.SequenceEqual(other.Columns) && other == this with { Columns = other.Columns };
}

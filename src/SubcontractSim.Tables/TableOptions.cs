using System.Text;

namespace SubcontractSim.Tables;

/// <summary>The user's choices for one table. What is null is worked out from the table.</summary>
public sealed record TableOptions
{
    public string? DurationColumn { get; init; }

    public string? WeightColumn { get; init; }

    public string? NameColumn { get; init; }

    public string? TypeColumn { get; init; }

    public string? StartColumn { get; init; }

    public string? EndColumn { get; init; }

    public string? Sheet { get; init; }

    public char? DecimalMark { get; init; }

    public Encoding? Encoding { get; init; }

    public bool? SkipTotals { get; init; }

    public bool SkipIncomplete { get; init; }
}

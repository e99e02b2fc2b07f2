using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Findings;

/// <summary>Something that a study found.</summary>
/// <param name="Text">The claim in words.</param>
/// <param name="Points">The points that the claim is about, if it is about some.</param>
public sealed record Finding(Claim Claim, string Text, params IReadOnlyList<PointResults> Points)
{
    /// <summary>A command that the text introduces.</summary>
    public string? Command { get; init; }
}

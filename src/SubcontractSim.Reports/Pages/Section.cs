using SubcontractSim.Reports.Charts;
using SubcontractSim.Reports.Content;

namespace SubcontractSim.Reports.Pages;

/// <summary>A heading of a page, and what stands under it.</summary>
public sealed record Section(string Heading)
{
    public string? Text { get; init; }

    public IReadOnlyList<Chart> Charts { get; init; } = [];

    public Table? Table { get; init; }

    public IReadOnlyList<FurthestDraw> Replays { get; init; } = [];

    /// <summary>Commands or files, shown as they are.</summary>
    public IReadOnlyList<string> Listings { get; init; } = [];
}

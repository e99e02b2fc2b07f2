using SubcontractSim.Studies.Analysis;

namespace SubcontractSim.Reports.Content;

/// <summary>A row of points along one axis of the grid, with the other axes fixed.</summary>
/// <param name="Title">The values of the other axes. It is empty if there are none.</param>
internal sealed record Slice(string Title, IReadOnlyList<PointResults> Points);

using SubcontractSim.Reports.Charts.Drawing;
using SubcontractSim.Reports.Findings;
using SubcontractSim.Reports.Text;

namespace SubcontractSim.Reports.Pages;

/// <summary>A heading of a page, and what stands under it.</summary>
public sealed record Section(string Heading)
{
    /// <summary>By which a step of the live page may replace the section.</summary>
    public string? Id { get; init; }

    /// <summary>Whether a terminal prints the heading. A table of agents needs none.</summary>
    public bool NeedsHeading { get; init; } = true;

    public string? Text { get; init; }

    /// <summary>What a terminal shows in place of the charts, as lines of at most a given width.</summary>
    public Func<int, IEnumerable<string>>? Drawing { get; init; }

    public IReadOnlyList<Chart> Charts { get; init; } = [];

    /// <summary>Whether each chart takes the page's whole width, even if there are several.</summary>
    public bool IsStacked { get; init; }

    public Table? Table { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Commands or files, shown as they are.</summary>
    public IReadOnlyList<string> Listings { get; init; } = [];
}

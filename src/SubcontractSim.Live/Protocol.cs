using System.Text.Json;
using System.Text.Json.Serialization;
using SubcontractSim.Input;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Scenarios.Editing;

namespace SubcontractSim.Live;

/// <summary>
/// A request from the page. Each request holds the page's whole state, so browser tabs cannot disturb each other.
/// </summary>
/// <param name="Tab">Identifies the browser tab, so that a newer request from it can cancel this request.</param>
/// <param name="Changes">The user's edits of the file, in order.</param>
/// <param name="Width">The width of the charts, in pixels.</param>
internal sealed record LiveRequest(
    string Tab,
    IReadOnlyList<Change> Changes,
    int Replication = 1,
    double Width = 520,
    int Step = 0
)
{
    public static JsonSerializerOptions Json { get; } =
        new(JsonSerializerDefaults.Web)
        {
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            NumberHandling = JsonNumberHandling.Strict,
        };

    /// <summary>The edits that made the previous setting, for comparison. Null if there is no such setting.</summary>
    public IReadOnlyList<Change>? Previous { get; init; }

    internal int ChartWidth => (int)Math.Clamp(Width, LiveLimits.MinChartWidth, LiveLimits.MaxChartWidth);

    /// <returns>Null if the request is within the limits.</returns>
    public string? FindProblem()
    {
        if (Tab.Length is 0 or > LiveLimits.TabLength)
        {
            return $"The tab must have 1 to {LiveLimits.TabLength} characters.";
        }

        if (Math.Max(Changes.Count, Previous?.Count ?? 0) > LiveLimits.Changes)
        {
            return $"There are more than {Wording.Count(LiveLimits.Changes)} changes. Download the scenario, or reset.";
        }

        if (Changes.Concat(Previous ?? []).Any(change => change is null))
        {
            return "Each change needs an id and a value.";
        }

        var isReplication = Replication is >= 1 and <= Limits.Replications;
        return isReplication ? null : $"The replication must be from 1 to {Wording.Count(Limits.Replications)}.";
    }
}

/// <param name="Html">The only markup in any reply. The user's text in it is escaped.</param>
internal sealed record SectionReply(string Id, string Heading, string? Text, string Html);

internal sealed record ErrorsReply(IReadOnlyList<ControlError> Errors)
{
    public string Kind { get; } = "errors";
}

internal sealed record SnapshotReply
{
    public string Kind { get; } = "snapshot";

    public required string Name { get; init; }

    public required string Setting { get; init; }

    public required string Answer { get; init; }

    public required IReadOnlyList<Fact> Facts { get; init; }

    public required IReadOnlyList<string> Findings { get; init; }

    public required IReadOnlyList<string> Cautions { get; init; }

    /// <summary>The unrounded payoff, for checks against other commands. The page does not display it.</summary>
    public required double Payoff { get; init; }

    public required bool IsDrawn { get; init; }

    public required IReadOnlyList<ControlGroup> Groups { get; init; }

    public required IReadOnlyList<SectionReply> Sections { get; init; }

    public required int Steps { get; init; }

    public required string Command { get; init; }

    public required string FileName { get; init; }

    /// <summary>Says how to reproduce this snapshot from the downloaded scenario.</summary>
    public required string DownloadNote { get; init; }

    public required string Yaml { get; init; }
}

internal sealed record MeanReply(int Draws, int Target, string Text, string Html, bool Done)
{
    public string Kind { get; } = "mean";

    /// <summary>How the mean differs from the previous setting's mean. Null if there is no comparison.</summary>
    public string? Change { get; init; }
}

internal sealed record StepReply(int Step, string Text, string? Reason, IReadOnlyList<SectionReply> Sections)
{
    public string Kind { get; } = "step";
}

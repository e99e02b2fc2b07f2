using System.Text.Json.Serialization;

namespace SubcontractSim.Scenarios;

/// <summary>The metric by which a study ranks its points.</summary>
public sealed record Goal(string Metric, bool Minimizes)
{
    /// <summary>Turns a value into a score, for which more is always better.</summary>
    public double? Score(double? value) => Minimizes ? -value : value;
}

/// <summary>The range in which a metric's mean must lie.</summary>
public sealed record Limit(string Metric, double? Min, double? Max)
{
    // A mean that equals a limit may miss it by this share, through rounding.
    private const double RoundingError = 1e-12;

    public bool IsMetBy(double? mean)
    {
        var slack = RoundingError * Math.Abs(mean ?? 0);
        return mean is not null && !(mean + slack < Min) && !(mean - slack > Max);
    }
}

/// <summary>
/// How a study's results are judged and labelled. No run depends on this record, which is part of the store's format.
/// </summary>
/// <param name="Goal">Null for the default.</param>
/// <param name="Labels">By varied path or metric.</param>
public sealed record Judging(Goal? Goal, IReadOnlyList<Limit> Limits, IReadOnlyDictionary<string, string> Labels)
{
    /// <summary>Stands in <see cref="Choose"/> for the study's policies.</summary>
    public const string PolicyChoice = "policy";

    /// <summary>The varied paths that the user controls. Null if the user controls all of them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Choose { get; init; }

    /// <summary>
    /// The policy whose figure is subtracted from every other policy's. Null if there is no baseline.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Baseline { get; init; }
}

using System.Text.Json.Serialization;

namespace SubcontractSim.Scenarios;

/// <summary>The metric by which a study ranks its points.</summary>
public sealed record Goal(string Metric, bool Minimizes)
{
    /// <summary>A value as a score, of which more is better.</summary>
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
/// How a study's results are judged and named. No run depends on it. It is part of the store's format.
/// </summary>
/// <param name="Goal">Null for the default.</param>
/// <param name="Labels">By varied path or metric.</param>
public sealed record Judging(Goal? Goal, IReadOnlyList<Limit> Limits, IReadOnlyDictionary<string, string> Labels)
{
    /// <summary>Stands in <see cref="Choose"/> for the study's policies.</summary>
    public const string PolicyChoice = "policy";

    /// <summary>The varied paths that are the user's to decide. Null if all are.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Choose { get; init; }

    /// <summary>The policy whose figure is taken from every other's. Null if there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Baseline { get; init; }
}

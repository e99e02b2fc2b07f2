using System.Text.Json.Serialization;

namespace SubcontractSim.Scenarios;

/// <summary>A value that replaces the scenario's own. The value is YAML.</summary>
public sealed record Setting(string Path, string Value)
{
    /// <summary>How messages name the source of the value, such as a command-line flag.</summary>
    [JsonIgnore]
    public string GivenBy { get; init; } = "setting";

    /// <summary>Whether <see cref="GivenBy"/> can only set this path, so that messages leave the path out.</summary>
    [JsonIgnore]
    public bool IsShorthand { get; init; }

    public override string ToString() => $"{Path}={Value}";
}

using System.Globalization;

namespace SubcontractSim.Scenarios.Input;

/// <summary>Where something was written: a file or a flag, and the line or row if it has one.</summary>
public readonly record struct Location(string Source, int Line = 0)
{
    public override string ToString() =>
        Line > 0 ? string.Create(CultureInfo.InvariantCulture, $"{Source}:{Line}") : Source;
}

/// <summary>
/// Something that the user gave is wrong. Each problem is a line that names its place and its remedy.
/// </summary>
public sealed class InputException(IReadOnlyList<string> problems) : Exception(string.Join('\n', problems))
{
    public InputException(Location at, string problem)
        : this([$"{at}: {problem}"]) { }

    public InputException(string problem)
        : this([problem]) { }

    public IReadOnlyList<string> Problems => problems;
}
